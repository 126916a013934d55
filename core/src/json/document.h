/* A parsed document and its memory. cJSON allocates three times for each member, which would be
 * most of a small call, so it is compiled to take its memory from a document's large blocks. */
#ifndef BF_JSON_DOCUMENT_H
#define BF_JSON_DOCUMENT_H

#include "support/arena.h"

#include <cJSON.h>

/* Starts as {}. */
typedef struct bf_document {
  cJSON *root;
  bf_arena arena;
  char *free;
  size_t left, total;
} bf_document;

/* Sets `root`, which is null on a syntax error or where arena.failed, and where parsing stopped. */
void bf_document_parse(bf_document *document, const char *text, size_t length, const char **stop);

void bf_document_free(bf_document *document);

/* cJSON's malloc and free. Outside bf_document_parse they are the C library's. */
void *bf_cjson_malloc(size_t size);
void bf_cjson_free(void *block);

/* cJSON tries every value against null, false and true. Emscripten's strncmp is slow to say no. */
int bf_cjson_strncmp(const char *a, const char *b, size_t count);

#endif
