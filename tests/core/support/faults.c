#include "support/faults.h"

#include "support/check.h"

#include <errno.h>

static long until_failure = -1;

static bool fails_now() {
  if (until_failure < 0)
    return false;
  if (until_failure-- > 0)
    return false;
  errno = ENOMEM;
  return true;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap sets these names.
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size) {
  return fails_now() ? nullptr : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
  return fails_now() ? nullptr : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
  return fails_now() ? nullptr : __real_realloc(block, size);
}
// NOLINTEND(bugprone-reserved-identifier)

int fail_each_allocation(bf_status (*call)(const void *input), const void *input) {
  for (int spared = 0;; spared++) {
    until_failure = spared;
    bf_status status = call(input);
    bool failed = until_failure < 0;
    until_failure = -1;
    if (status != (failed ? BF_OUT_OF_MEMORY : BF_OK))
      fail_msg("Failing allocation %d gave %s.", spared, bf_status_code(status));
    if (!failed)
      return spared;
  }
}
