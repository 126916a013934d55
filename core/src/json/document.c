#include "json/document.h"

#include <stdlib.h>
#include <string.h>

#if defined(__wasm__) && !defined(__wasm_atomics__)
#define PER_THREAD /* There is one thread. */
#else
#define PER_THREAD thread_local
#endif

/* cJSON's allocator takes no context. This is set only while cJSON runs. */
static PER_THREAD bf_document *current;

void *bf_cjson_malloc(size_t size) {
  enum { ALIGNMENT = 8, SMALLEST_BLOCK = 4096 };
  bf_document *document = current;
  if (!document)
    return malloc(size);
  size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  if (size > document->left) {
    size_t block = size + SMALLEST_BLOCK + document->total / 8;
    char *bytes = BF_NEW(&document->arena, char, block);
    if (!bytes)
      return nullptr;
    document->free = bytes;
    document->left = block;
    document->total += block;
  }
  document->left -= size;
  document->free += size;
  return document->free - size;
}

void bf_cjson_free(void *block) {
  if (!current)
    free(block);
}

int bf_cjson_strncmp(const char *a, const char *b, size_t count) {
  return count > 0 && *a != *b ? (unsigned char)*a - (unsigned char)*b : strncmp(a, b, count);
}

void bf_document_parse(bf_document *document, const char *text, size_t length, const char **stop) {
  current = document;
  document->root = cJSON_ParseWithLengthOpts(text, length, stop, false);
  current = nullptr;
}

void bf_document_free(bf_document *document) {
  bf_arena_free(&document->arena);
  *document = (bf_document){};
}
