/* The shortest-path distances that joint routing works from. A site is a node that has, or may
 * get, a router. */
#ifndef BF_JOINT_ATLAS_H
#define BF_JOINT_ATLAS_H

#include "joint/answer.h"
#include "support/meter.h"

/* A demand that routers can help. */
typedef struct bf_chart {
  int32_t demand;
  int32_t count; /* Of its destinations. */
  double bandwidth;
  double *direct;      /* From the source to each destination. */
  double *from_source; /* To each site. */
  double *onwards;     /* [site * count + destination]. */
} bf_chart;

typedef struct bf_atlas {
  int32_t count;           /* Of the sites; 0 where the network is too large for any. */
  int32_t installed_count; /* They come first. */
  int32_t *nodes;
  int32_t *site_of; /* For each node, or BF_NONE. */
  double *between;  /* [site * count + site]. */
  bool complete;    /* Some optimal placement uses these sites alone. */
  int32_t chart_count;
  int32_t most_destinations;
  bf_chart *charts;
  double fixed_load; /* Of the other demands. */
  bool whole;
} bf_atlas;

/* Takes the installed routers, `required` and the seeds' routers, then as many other nodes as the
 * effort pays for: first those on the seeds' trees. */
bf_status bf_atlas_build(const bf_seed *seeds, int32_t seed_count, bf_nodes required,
                         bf_meter *meter, bf_arena *arena, bf_atlas *atlas);

#endif
