/* With free routes: which sites are within the reach of which, as sets of bits. Its separator finds
 * the minimal sets of sites that part a destination from its source. */
#ifndef BF_FEWEST_REACH_TABLE_H
#define BF_FEWEST_REACH_TABLE_H

#include "fewest/cuts.h"
#include "plan/plan.h"

/* Each pointer is to sets over the table's sites, of `words` each. */
typedef struct bf_reach_rows {
  uint64_t *onward, *backward; /* For each site: those that it can feed, and that can feed it. */
  uint64_t *from_source;
  int32_t far_count; /* The destinations that the source cannot serve itself. */
  uint64_t *servers; /* For each of those. */
} bf_reach_rows;

typedef struct bf_reach_table {
  bf_separator separator;
  int32_t count; /* The separator's sites, and after them the installed ones. */
  int32_t words;
  int32_t demand_count;
  bf_reach_rows *demands;
  /* Scratch. */
  int32_t turn;
  uint64_t *sets;
  int32_t *listed;
} bf_reach_table;

/* One search for each site, and on shortest paths for each demand too. */
bf_status bf_reach_table_build(const bf_traffic *traffic, bf_nodes sites, bf_meter *meter,
                               bf_arena *arena, bf_reach_table *table);

#endif
