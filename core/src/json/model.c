#include "json/model.h"

enum { LATEST_VERSION = 2 };

static const char *const SWITCHES[] = {"directed",   "dropAndContinue", "reach", "fanOut",
                                       "delayBound", "capacity",        nullptr};

static bool names_a_switch(const bf_field *field) {
  for (int i = 0; SWITCHES[i]; i++)
    if (bf_member_of(field, SWITCHES[i]).json)
      return true;
  return false;
}

static bf_status read_limit(const bf_field *field, const char *key, const char *kind,
                            double *limit) {
  BF_TRY(bf_read_number(field, key, limit));
  bf_field member = bf_member_of(field, key);
  return member.json && *limit <= 0 ? bf_field_refuse(&member, kind) : BF_OK;
}

static bf_status read_switches(const bf_field *field, bf_model *model) {
  BF_TRY(bf_require_object(field));
  BF_TRY(bf_check_keys(field, SWITCHES, BF_REFUSE_OTHER_KEYS, nullptr));
  BF_TRY(bf_read_bool(field, "directed", &model->directed));
  BF_TRY(bf_read_bool(field, "dropAndContinue", &model->drop_and_continue));
  BF_TRY(read_limit(field, "reach", "a length above 0", &model->reach));
  BF_TRY(bf_read_integer(field, "fanOut", 1, INT32_MAX, &model->fan_out));
  BF_TRY(read_limit(field, "delayBound", "a length above 0", &model->delay_bound));
  return read_limit(field, "capacity", "a bandwidth above 0", &model->capacity);
}

bf_status bf_read_model(const bf_field *root, bf_model *model, bf_warnings *warnings) {
  int32_t version = 0;
  BF_TRY(bf_read_integer(root, "version", 1, INT32_MAX, &version));
  if (version > LATEST_VERSION)
    return BF_FAIL(
        root->error, BF_UNSUPPORTED_VERSION, "version",
        "The scenario has version %d, from a later Beamfork; this one reads up to version %d.",
        version, LATEST_VERSION);
  bf_field field = bf_member_of(root, "model");
  if (!field.json)
    return BF_OK;
  /* Version 1 left this name free for a field of the user's own. */
  if (version == LATEST_VERSION || (version == 0 && names_a_switch(&field)))
    return read_switches(&field, model);
  bf_warn(warnings, "The unknown field \"model\" was ignored.%s",
          names_a_switch(&field) ? " Its switches need \"version\": 2." : "");
  return BF_OK;
}
