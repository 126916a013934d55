/* One demand with a set of routers in use: their minimum spanning tree with the source, and each
 * destination's distance to the nearest of them. */
#ifndef BF_JOINT_BACKBONE_H
#define BF_JOINT_BACKBONE_H

#include "joint/atlas.h"

typedef struct bf_member {
  int32_t site;
  int32_t feeder; /* An earlier member, or BF_NONE for the source. */
  double feed;    /* The distance to it. */
  double spare;   /* Scratch. */
} bf_member;

typedef struct bf_backbone {
  const bf_atlas *atlas;
  const bf_chart *chart;
  int32_t count;
  bf_member *members;
  double *nearest;
  double trunk, access; /* The two parts of the load. */
} bf_backbone;

/* With room for `most` members and any chart. Check the arena. */
bf_backbone bf_backbone_new(const bf_atlas *atlas, int32_t most, bf_arena *arena);

/* Takes the sites but for sites[left_out], which may be BF_NONE, and returns the load. */
double bf_backbone_set(bf_backbone *backbone, const bf_chart *chart, const int32_t *sites,
                       int32_t count, int32_t left_out);

/* Becomes `from`, with one more site unless that is BF_NONE. O(r + k²). */
void bf_backbone_extend(bf_backbone *backbone, const bf_backbone *from, int32_t site);

/* What one more site would take off the access, in O(r), and make of the trunk, in O(k). */
double bf_backbone_gain(const bf_backbone *backbone, int32_t site);
double bf_backbone_trunk_with(bf_backbone *backbone, int32_t site);

static inline double bf_backbone_load_with(bf_backbone *backbone, int32_t site) {
  return backbone->access - bf_backbone_gain(backbone, site) +
         bf_backbone_trunk_with(backbone, site);
}

/* The steps that one site costs in any of the above. */
static inline double bf_backbone_steps(const bf_backbone *backbone) {
  return backbone->chart->count + 3 * backbone->count + 8;
}

#endif
