/* Typed reading of a parsed document, with errors that give the place. */
#ifndef BF_JSON_FIELD_H
#define BF_JSON_FIELD_H

#include "support/error.h"

#include <cJSON.h>

/* A value and the way to it. The path is spelled out only for an error. The root is
 * {.json = …, .error = …}. */
typedef struct bf_field {
  const cJSON *json; /* null where absent or null. */
  const struct bf_field *parent;
  const char *key; /* null for an element of an array. */
  int32_t index;
  bf_error *error;
} bf_field;

bf_field bf_member_of(const bf_field *object, const char *key);

/* Loops over an array, or over nothing where it is absent. */
#define BF_EACH(element, array)                                                                    \
  for (bf_field element = {(array)->json ? (array)->json->child : nullptr, (array), nullptr, 0,    \
                           (array)->error};                                                        \
       (element).json; (element).json = (element).json->next, (element).index++)

/* Its path, and the same for use within a message. */
bf_text bf_field_path(const bf_field *field);
bf_text bf_field_mention(const bf_field *field);

/* Such as "abc" in quotes, 7, or a list of 3. */
bf_text bf_describe_value(const cJSON *json);

/* Fails with BF_INVALID_VALUE: the field must be `expected`, and is something else or missing. */
void bf_field_describe(const bf_field *field, const char *expected);
static inline bf_status bf_field_refuse(const bf_field *field, const char *expected) {
  bf_field_describe(field, expected);
  return BF_INVALID_VALUE;
}

bf_status bf_require_object(const bf_field *field);

/* An absent array has no elements. */
bf_status bf_read_count(const bf_field *array, int32_t limit, int32_t *count);

/* Each of these reads a member, and leaves *value as it is where that is absent. */
bf_status bf_read_number(const bf_field *object, const char *key, double *value);
bf_status bf_read_integer(const bf_field *object, const char *key, int32_t least, int32_t most,
                          int32_t *value);
bf_status bf_read_seed(const bf_field *object, const char *key, uint64_t *value);
bf_status bf_read_bool(const bf_field *object, const char *key, bool *value);
/* The index of a name in a list that ends in null. */
bf_status bf_read_choice(const bf_field *object, const char *key, const char *const *names,
                         int *value);

typedef enum bf_other_keys { BF_REFUSE_OTHER_KEYS, BF_ALLOW_OTHER_KEYS } bf_other_keys;

/* Always refuses a key that is repeated, or is one slip from a known one. Unknown keys that are
 * allowed get a warning. At most 64 keys are known, and the list ends in null. */
bf_status bf_check_keys(const bf_field *object, const char *const *known, bf_other_keys others,
                        bf_warnings *warnings);

#endif
