/* An integer program that is being written, and the names of its variables. */
#ifndef BF_LP_NAMES_H
#define BF_LP_NAMES_H

#include "lp/choices.h"
#include "lp/text.h"

typedef struct bf_lp_program {
  const bf_job *job;
  bf_lp_choices choices;
  const bf_lp_stop *stops; /* Those of the choices. */
  const bf_lp_leg *legs;
  bf_lp_writer out;
  bf_lp_word *words;   /* For each node that has a stop or a vertex; else empty. */
  bf_lp_word *numbers; /* For each demand. */
  bool *is_for_sale;   /* For each node: a new router there has a variable. */
  int32_t *leg_from;   /* Scratch, for each stop. */
} bf_lp_program;

/* A variable of a leg is the leg itself, one of those in the legend, or, for a receiver's stop, the
 * flow to that. */
enum { BF_LP_LEG = -1, BF_LP_BEYOND = -2, BF_LP_PAST = -3 };

static inline void bf_lp_write(bf_lp_program *p, const char *text) {
  bf_lp_put(&p->out, text);
}

static inline bool bf_lp_is_receiver(const bf_lp_program *p, int32_t stop) {
  return p->stops[stop].role == BF_LP_RECEIVER;
}

/* Whether it is the leg by which a router serves its own node. */
static inline bool bf_lp_is_stay(const bf_lp_program *p, int32_t leg) {
  return p->stops[p->legs[leg].from].node == p->stops[p->legs[leg].to].node;
}

void bf_lp_write_node(bf_lp_program *p, const char *before, int32_t node);

/* Such as fed0_Paris. */
void bf_lp_write_stop(bf_lp_program *p, const char *kind, int32_t stop);

/* Such as serve0_Paris_Lyon, or to_Nice_feed0_Paris_Lyon. */
void bf_lp_write_leg(bf_lp_program *p, int32_t variable, int32_t index);

/* Adds a term to the row. */
void bf_lp_add_leg(bf_lp_program *p, double coefficient, int32_t variable, int32_t leg);

/* Ends the row with such as " = 0", or with an upper bound. */
void bf_lp_end(bf_lp_program *p, const char *end);
void bf_lp_end_at_most(bf_lp_program *p, double bound);

/* The comment that opens the file. `names` may be null. */
void bf_lp_write_legend(bf_lp_program *p, const char *const *names);

#endif
