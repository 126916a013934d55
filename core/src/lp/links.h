/* The part of the program that capacities need: how many circuits of each demand cross each arc. On
 * a tree that follows from the legs. With free routes, the leg into each stop picks its own path.
 */
#ifndef BF_LP_LINKS_H
#define BF_LP_LINKS_H

#include "lp/names.h"

/* The objective's terms, where legs pick their paths. */
void bf_lp_add_link_costs(bf_lp_program *p);

void bf_lp_write_link_rows(bf_lp_program *p);

/* Continues the Binary section, and adds the General one. */
void bf_lp_write_link_integers(bf_lp_program *p);

#endif
