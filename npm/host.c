/* The command's host under Node. host.ts provides the node_ functions. */
// NOLINTNEXTLINE(bugprone-reserved-identifier): POSIX names it so.
#define _XOPEN_SOURCE 700

#include "../core/cli/host.h"

#include <errno.h>

/* Each returns a descriptor, or minus an errno. */
int node_open(const char *file);
int node_convert(const char *task, char **arguments, const char *input, size_t length, int *status);

static FILE *stream_of(int descriptor) {
  if (descriptor >= 0)
    return fdopen(descriptor, "rb");
  errno = -descriptor;
  return nullptr;
}

void host_start(const char *) {}

FILE *host_open(const char *file) {
  return stream_of(node_open(file));
}

FILE *host_convert(const char *task, char **arguments, const char *input, size_t length,
                   int *status) {
  return stream_of(node_convert(task, arguments, input, length, status));
}
