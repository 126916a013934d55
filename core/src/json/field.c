#include "json/field.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

bf_field bf_member_of(const bf_field *object, const char *key) {
  const cJSON *json = cJSON_IsObject(object->json) ? object->json->child : nullptr;
  /* The first letter settles most comparisons without a call. */
  while (json && (json->string[0] != key[0] || strcmp(json->string, key) != 0))
    json = json->next;
  return (bf_field){cJSON_IsNull(json) ? nullptr : json, object, key, 0, object->error};
}

bf_text bf_field_path(const bf_field *field) {
  bf_text path = {""};
  for (; field->parent; field = field->parent)
    path = field->key ? bf_format("%s%s%s", field->parent->parent ? "." : "", field->key, path.text)
                      : bf_format("[%d]%s", field->index, path.text);
  return path;
}

bf_text bf_field_mention(const bf_field *field) {
  return bf_mention_place("%s", bf_field_path(field).text);
}

bf_text bf_describe_value(const cJSON *json) {
  if (cJSON_IsString(json))
    return bf_quote(json->valuestring);
  if (cJSON_IsNumber(json))
    return isfinite(json->valuedouble) ? bf_format("%.15g", json->valuedouble)
                                       : bf_format("infinite");
  if (cJSON_IsBool(json))
    return bf_format(cJSON_IsTrue(json) ? "true" : "false");
  if (cJSON_IsArray(json))
    return bf_format("a list of %d", cJSON_GetArraySize(json));
  return bf_format(!json ? "missing" : cJSON_IsNull(json) ? "null" : "an object");
}

void bf_field_describe(const bf_field *field, const char *expected) {
  bf_describe(field->error, BF_INVALID_VALUE, bf_field_path(field).text, "%s is %s; it must be %s.",
              bf_field_mention(field).text, bf_describe_value(field->json).text, expected);
}

bf_status bf_require_object(const bf_field *field) {
  return cJSON_IsObject(field->json) ? BF_OK : bf_field_refuse(field, "an object");
}

bf_status bf_read_count(const bf_field *array, int32_t limit, int32_t *count) {
  if (array->json && !cJSON_IsArray(array->json))
    return bf_field_refuse(array, "a list");
  *count = cJSON_GetArraySize(array->json);
  if (*count > limit)
    return BF_FAIL(array->error, BF_LIMIT_EXCEEDED, bf_field_path(array).text,
                   "%s has %d entries; the limit is %d.", bf_field_mention(array).text, *count,
                   limit);
  return BF_OK;
}

bf_status bf_read_number(const bf_field *object, const char *key, double *value) {
  bf_field field = bf_member_of(object, key);
  if (!field.json)
    return BF_OK;
  if (!cJSON_IsNumber(field.json) || !isfinite(field.json->valuedouble))
    return bf_field_refuse(&field, "a finite number");
  *value = field.json->valuedouble;
  return BF_OK;
}

static bf_status read_whole(const bf_field *field, double least, double most, double *value) {
  *value = cJSON_IsNumber(field->json) ? field->json->valuedouble : NAN;
  if (*value >= least && *value <= most && *value == floor(*value))
    return BF_OK;
  return bf_field_refuse(field, bf_format("a whole number from %.0f to %.0f", least, most).text);
}

bf_status bf_read_integer(const bf_field *object, const char *key, int32_t least, int32_t most,
                          int32_t *value) {
  bf_field field = bf_member_of(object, key);
  double whole = *value;
  if (field.json)
    BF_TRY(read_whole(&field, least, most, &whole));
  *value = (int32_t)whole;
  return BF_OK;
}

bf_status bf_read_seed(const bf_field *object, const char *key, uint64_t *value) {
  bf_field field = bf_member_of(object, key);
  double whole;
  if (!field.json)
    return BF_OK;
  BF_TRY(read_whole(&field, 0, 0x1p53 - 1, &whole));
  *value = (uint64_t)whole;
  return BF_OK;
}

bf_status bf_read_bool(const bf_field *object, const char *key, bool *value) {
  bf_field field = bf_member_of(object, key);
  if (field.json && !cJSON_IsBool(field.json))
    return bf_field_refuse(&field, "true or false");
  *value = field.json ? cJSON_IsTrue(field.json) : *value;
  return BF_OK;
}

static int find_name(const char *const *names, const char *name) {
  for (int i = 0; names[i]; i++)
    if (strcmp(names[i], name) == 0)
      return i;
  return -1;
}

static void list_names(const char *const *names, char *list, size_t size) {
  size_t length = 0;
  for (int i = 0; names[i] && length < size; i++)
    length += (size_t)snprintf(list + length, size - length, "%s\"%s\"",
                               i == 0         ? ""
                               : names[i + 1] ? ", "
                                              : " or ",
                               names[i]);
}

bf_status bf_read_choice(const bf_field *object, const char *key, const char *const *names,
                         int *value) {
  bf_field field = bf_member_of(object, key);
  if (!field.json)
    return BF_OK;
  int found = cJSON_IsString(field.json) ? find_name(names, field.json->valuestring) : -1;
  if (found >= 0) {
    *value = found;
    return BF_OK;
  }
  char list[256];
  list_names(names, list, sizeof list);
  return BF_FAIL(field.error, BF_UNKNOWN_OPTION, bf_field_path(&field).text,
                 "%s is %s; it must be %s.", bf_field_mention(&field).text,
                 bf_describe_value(field.json).text, list);
}

static bool same_letter(char a, char b) {
  return a && b && (a | 0x20) == (b | 0x20);
}

static bool same_word(const char *a, const char *b) {
  while (same_letter(*a, *b)) {
    a++;
    b++;
  }
  return !*a && !*b;
}

/* Case aside, at most one letter added, lost, changed or swapped with the next. */
static bool is_slip_of(const char *typed, const char *known) {
  if (strlen(known) < 4)
    return same_word(typed, known);
  while (same_letter(*typed, *known)) {
    typed++;
    known++;
  }
  const char *typed_next = typed + (*typed != 0), *known_next = known + (*known != 0);
  return same_word(typed_next, known) || same_word(typed, known_next) ||
         same_word(typed_next, known_next) ||
         (same_letter(*typed, *known_next) && same_letter(*typed_next, *known) &&
          same_word(typed_next + 1, known_next + 1));
}

static bf_status check_unknown_key(const bf_field *field, const char *const *known,
                                   bf_other_keys others, bf_warnings *warnings) {
  /* A file older than these keys may have a field of its own, such as "task", a letter away. */
  static const char *const later[] = {"talk", "model", "prices", nullptr};
  for (int i = 0; known[i]; i++)
    if (find_name(later, known[i]) < 0 && is_slip_of(field->key, known[i]))
      return BF_FAIL(field->error, BF_UNKNOWN_OPTION, bf_field_path(field).text,
                     "There is no option %s. Did you mean \"%s\"?", bf_quote(field->key).text,
                     known[i]);
  if (others == BF_ALLOW_OTHER_KEYS) {
    bf_warn(warnings, "The unknown field %s was ignored.",
            bf_quote(bf_field_path(field).text).text);
    return BF_OK;
  }
  char list[256];
  list_names(known, list, sizeof list);
  return BF_FAIL(field->error, BF_UNKNOWN_OPTION, bf_field_path(field).text,
                 "There is no option %s; it must be %s.", bf_quote(field->key).text, list);
}

bf_status bf_check_keys(const bf_field *object, const char *const *known, bf_other_keys others,
                        bf_warnings *warnings) {
  uint64_t seen = 0;
  BF_EACH (member, object) {
    member.key = member.json->string;
    int found = find_name(known, member.key);
    if (found < 0)
      BF_TRY(check_unknown_key(&member, known, others, warnings));
    else if (seen >> found & 1)
      return BF_FAIL(member.error, BF_INVALID_VALUE, bf_field_path(&member).text,
                     "%s is given twice.", bf_field_mention(&member).text);
    else
      seen |= (uint64_t)1 << found;
  }
  return BF_OK;
}
