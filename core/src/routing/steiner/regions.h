/* The Voronoi regions of a tree's nodes, and the bridges between them. Tree nodes go by their
 * place in preorder, so that a subtree is a range, and so is the inside of a key path. */
#ifndef BF_ROUTING_STEINER_REGIONS_H
#define BF_ROUTING_STEINER_REGIONS_H

#include "routing/steiner/sketch.h"

typedef struct bf_place {
  int32_t node;
  int32_t end;     /* Of its subtree. */
  int32_t top;     /* The first place inside the key path above; its own where there is none. */
  double length;   /* From here up to the next key node or terminal. */
  double star;     /* The length of all key paths that meet here. */
  bool crucial;    /* A terminal or a key node. */
  int32_t bridges; /* A skew heap of those that leave its region. */
  int32_t latest;  /* The last bridge made into its region. */
  bool pinned;     /* A new path ends here. */
  bool moved;      /* Its way to the root has changed. */
} bf_place;

/* A node's way to the tree. */
typedef struct bf_region_entry {
  double distance;
  int32_t base; /* A place; BF_NONE for a node too far away to matter. */
  int32_t previous;
} bf_region_entry;

/* A path between two bases, by the edge on which it changes region. */
typedef struct bf_bridge {
  double length;
  int32_t from, to;
  int32_t left, right;
} bf_bridge;

typedef struct bf_regions {
  bf_place *places;
  bf_region_entry *ways;
  int32_t *next; /* Lists each region from its base outwards. */
  int32_t *last; /* Scratch. */
  bf_bridge *bridges;
  int32_t bridge_count;
} bf_regions;

/* Check the arena. */
bf_regions bf_regions_new(const bf_graph *graph, bf_arena *arena);

/* For a spanned sketch. Returns false if the search was cancelled meanwhile. */
bool bf_regions_build(bf_regions *regions, bf_sketch *sketch);

/* Merges two heaps, of which either may be BF_NONE. */
int32_t bf_bridges_merge(bf_bridge *bridges, int32_t a, int32_t b);

#endif
