/* Two ways not to take the engine's word; docs/checking.md describes both. */
#ifndef BEAMFORK_REFEREE_H
#define BEAMFORK_REFEREE_H

#include "beamfork/json.h"

#define BF_MAX_LP_VARIABLES 1000000

/* The problem as an integer program in the CPLEX LP format, whose objective value is the load.
 * `names` are for its comments, and may be NULL. On BF_OK the caller frees *text. */
BF_API bf_status bf_lp_text(const bf_problem *problem, const char *const *names, char **text,
                            bf_error *error);

/* Gives BF_OK if the JSON of a result, or each result in that of advice, is a valid plan for the
 * scenario with the load that it states; *load is then that of the first. Otherwise the error has
 * the first reason. It does not check optimality. */
BF_API bf_status bf_json_check(const bf_scenario *scenario, const char *text, size_t length,
                               double *load, bf_error *error);

#endif
