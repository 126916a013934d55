/* A scenario's `graph`, and the ids of its nodes. */
#ifndef BF_JSON_NETWORK_H
#define BF_JSON_NETWORK_H

#include "beamfork/generate.h"
#include "json/field.h"
#include "json/writer.h"

typedef struct bf_id_slot {
  uint32_t hash;
  int32_t node; /* Plus 1; 0 where the slot is free. */
} bf_id_slot;

/* Everything is in the arena it was read with, and outlives the document. */
typedef struct bf_json_network {
  bf_network network;
  const char **ids, **names;
  const bf_point *points; /* Only of a generated network. */
  int32_t unweighted;     /* Links with no weight, which count as 1. */
  bf_id_slot *slots;
  uint32_t slot_mask;
  double *capacities; /* As bf_model.link_capacities. */
} bf_json_network;

/* Reads the member "graph": nodes and links, or a generator's parameters. */
bf_status bf_read_network(const bf_field *root, bf_arena *arena, bf_json_network *network);

bf_status bf_read_waxman(const bf_field *field, bf_waxman *waxman);

/* Reads an id, and a list of ids. */
bf_status bf_read_node(const bf_json_network *network, const bf_field *field, int32_t *node);
bf_status bf_read_nodes(const bf_json_network *network, const bf_field *list, bf_arena *arena,
                        const int32_t **nodes, int32_t *count);

void bf_write_ids(bf_writer *writer, const char *key, const char *const *ids, const int32_t *nodes,
                  int32_t count);

#endif
