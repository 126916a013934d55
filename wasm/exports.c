/* The WebAssembly module's exports. engine.ts is their only caller, and frees what they return. */
#include "beamfork/json.h"

#ifdef __wasm__
#define EXPORT(name) __attribute__((export_name(name)))
#define IMPORT(name) __attribute__((import_module("env"), import_name(name)))
#else
#define EXPORT(name)
#define IMPORT(name)
#endif

/* Returns nonzero to cancel. */
IMPORT("beamfork_progress") int beamfork_progress(const bf_progress *progress, double done);

static bool report(void *, const bf_progress *progress, double done) {
  return beamfork_progress(progress, done) != 0;
}

EXPORT("beamfork_call")
char *beamfork_call(const char *operation, const char *request, size_t length) {
  return bf_json_call(operation, request, length, &(bf_observer){report, nullptr}, nullptr);
}

EXPORT("beamfork_best") char *beamfork_best(const bf_progress *progress) {
  return bf_json_best(progress);
}
