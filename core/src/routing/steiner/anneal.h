/* Simulated annealing. A move takes one plain node out of the tree, and brings in the few that
 * best join the pieces again. It crosses the plateaus where local search stops, which are wide
 * when costs are nearly equal. */
#ifndef BF_ROUTING_STEINER_ANNEAL_H
#define BF_ROUTING_STEINER_ANNEAL_H

#include "routing/steiner/live_tree.h"

/* Cools from the spanned sketch until the steps reach `limit`, and sets the sketch's nodes to
 * those of the best tree met. `lower` is a bound on the instance, and sets the temperature. */
bf_status bf_anneal(bf_live_tree *tree, double lower, int64_t limit);

#endif
