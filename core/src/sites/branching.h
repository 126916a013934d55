/* The one branch and bound on the sites, best first. */
#ifndef BF_SITES_BRANCHING_H
#define BF_SITES_BRANCHING_H

#include "sites/local_search.h"

/* Looks, within the meter's round, for the best plan that fits the search's budget. *bound is then
 * the least load that any plan on these sites can have; it is bf_site_search_load after a proof.
 * Steps that a proof cannot use go to local search. */
bf_status bf_solve_budget(bf_site_search *search, double *bound);

/* The branch and bound alone, with one relaxation. */
bf_status bf_branch_on_sites(bf_site_search *search, bf_relaxation *relaxation, double *bound);

#endif
