/* The one Lagrangian loop: gradient ascent on a subproblem's bound, for any relaxation. */
#ifndef BF_SITES_ASCENT_H
#define BF_SITES_ASCENT_H

#include "sites/subproblem.h"

/* Raises the bound while that pays, decides the sites that it can, and looks for better plans. */
bf_status bf_ascend(bf_subproblem *subproblem);

#endif
