/* One call of bf_advise: the state from which advice is built, at any moment. */
#ifndef BF_ADVICE_ADVISER_H
#define BF_ADVICE_ADVISER_H

#include "advice/prices.h"
#include "solve/solve.h"

/* The search of all budgets under one routing. Its k counts no source. */
typedef struct bf_study {
  bf_problem problem;
  bf_inquiry inquiry;
  bf_solver solver;
  bf_result *table; /* Its curves. null while the search is under way. */
  /* Once it is concluded: */
  bf_choice choice;
  bf_result *plan;
} bf_study;

typedef struct bf_adviser {
  const bf_problem *problem;
  const bf_advice_options *options;
  bf_error *error;
  bf_arena arena;
  bf_tariff tariff;
  int32_t useful; /* No plan gains from more routers. */
  bf_study asked, free_routes;
  bf_progress progress;    /* What the caller's observer is given. */
  const bf_progress *step; /* During its call: of the search under way. */
  double start, span;      /* That search's part of the whole. */
} bf_adviser;

/* The choice that a study's curves give. */
bf_choice bf_study_choose(const bf_adviser *adviser, const bf_study *study, const bf_result *table);

/* The advice from these curves of the routing that was asked, without its plans. */
bf_status bf_adviser_describe(const bf_adviser *adviser, const bf_result *table,
                              bf_purchase_advice **advice);

#endif
