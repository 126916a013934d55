/* The experiments of the paper's section 6, on Waxman networks or on the caller's own.
 *
 * An experiment is a list of tasks. Each samples random requests until its own stopping rule
 * holds, so the results do not depend on the order of the tasks or on how they are sliced. */
#ifndef BEAMFORK_EXPERIMENT_H
#define BEAMFORK_EXPERIMENT_H

#include "beamfork/problem.h"

#include <stddef.h>

#define BF_FIRST_FIGURE 6
#define BF_LAST_FIGURE 13
#define BF_FIGURE(number) (1U << (number))
#define BF_ALL_FIGURES (BF_FIGURE(BF_LAST_FIGURE + 1) - BF_FIGURE(BF_FIRST_FIGURE))

#define BF_MAX_EXPERIMENT_DESTINATIONS 500

typedef struct bf_experiment_settings {
  const bf_network *network; /* NULL: a new Waxman network every 8 requests. */
  int32_t nodes, degree;     /* Of those Waxman networks; the mean degree is even. */
  bf_routing stt;            /* What shortest paths (ShP) are compared with. */
  bf_metric metric;
  bool count_source;
  double effort; /* For BF_ROUTING_STEINER and BF_ROUTING_JOINT. */
  uint64_t seed;
  double precision;         /* Half the 95% confidence interval, as a share of the mean. */
  int32_t max_samples;      /* Where a task gives up. */
  uint32_t figures;         /* BF_FIGURE bits. */
  int32_t routers;          /* Of Figures 6 to 8 and of the advice. */
  int32_t max_destinations; /* Of Figures 6 to 8. 0 means 40, or as many as fit. */
  int32_t destinations;     /* Of Figures 9 to 11 and of the advice. 0 means 20, or as many. */
  int32_t max_routers;      /* Of Figures 12 and 13. */
  int32_t max_degree;       /* Of Figure 13. */
} bf_experiment_settings;

/* A mean, or a function of means, and its 95% confidence interval. NAN where unknown. */
typedef struct bf_estimate {
  double mean, low, high;
} bf_estimate;

typedef enum bf_sampling {
  BF_SAMPLING_RUNNING,
  BF_SAMPLING_PRECISE,
  BF_SAMPLING_CAPPED,         /* max_samples came before the precision. */
  BF_SAMPLING_NEVER_CROSSES,  /* ShP does not overtake at any number of destinations tried. */
  BF_SAMPLING_ALWAYS_CROSSED, /* ShP is lighter from two destinations on. */
} bf_sampling;

/* The names of the values above, in order and ending in NULL. */
BF_API const char *const *bf_sampling_names(void);

typedef struct bf_datum {
  double x;
  bf_estimate y;
  int32_t samples;
  bf_sampling status;
} bf_datum;

typedef struct bf_series {
  const char *name;
  int32_t count;
  bf_datum *points;
} bf_series;

typedef struct bf_figure {
  int32_t number; /* The paper's. */
  int32_t series_count;
  bf_series series[2];
} bf_figure;

/* By least squares. The slope's interval carries the sampling error of the points. */
typedef struct bf_fit {
  bf_estimate slope;
  double intercept, r_squared;
} bf_fit;

/* A number that the paper states, beside ours. */
typedef struct bf_claim {
  const char *quantity, *wording, *unit;
  double paper;
  bf_estimate ours;
  int32_t figure;
  double x, y; /* Where the paper's number lies on that figure. */
} bf_claim;

typedef enum bf_verdict { BF_VERDICT_EITHER, BF_VERDICT_SHP, BF_VERDICT_STT } bf_verdict;

/* For the settings' destinations and routers. */
typedef struct bf_advice {
  bf_verdict routing;
  bf_estimate difference;           /* ShP − StT, in percent of StT. */
  int32_t shp_routers, stt_routers; /* The fewest that reach 90% of the possible saving. */
  int32_t sentence_count;           /* 0 where there is no advice, or none yet. */
  char **sentences;
} bf_advice;

typedef struct bf_report {
  bf_experiment_settings settings; /* With the sizes filled in. */
  bool finished;
  double progress; /* A guess, from 0 to 1. */
  int64_t samples;
  int32_t figure_count;
  bf_figure figures[BF_LAST_FIGURE - BF_FIRST_FIGURE + 1];
  bf_estimate crossing; /* The destinations at which ShP overtakes, with the settings' routers. */
  bf_fit line;          /* Figure 12's. */
  int32_t claim_count;  /* Those that the settings let us check. */
  bf_claim *claims;
  bf_advice advice;
  int32_t warning_count;
  char **warnings;
} bf_report;

typedef struct bf_experiment bf_experiment;

/* The paper's: all figures, 200 nodes of mean degree 4, the distance-network heuristic, hops,
 * 4 routers counted with the source, and a precision of 5%. */
BF_API bf_experiment_settings bf_default_experiment(void);

/* Checks the settings and plans the tasks. The network must outlive the experiment. On BF_OK the
 * caller frees *experiment. */
BF_API bf_status bf_experiment_start(const bf_experiment_settings *settings,
                                     bf_experiment **experiment, bf_error *error);

BF_API int32_t bf_experiment_task_count(const bf_experiment *experiment);

/* Gives one task up to `trials` more trials of 8 requests. Threads may advance different tasks at
 * once. After a failure the task can be advanced again. */
BF_API bf_status bf_experiment_advance(bf_experiment *experiment, int32_t task, int32_t trials,
                                       bf_error *error);

/* Advances every task in turn until all have finished or the observer, which may be NULL,
 * cancels. The observer's `progress` is NULL. */
BF_API bf_status bf_experiment_run(bf_experiment *experiment, const bf_observer *observer,
                                   bf_error *error);

/* What is known so far. On BF_OK the caller frees *report. */
BF_API bf_status bf_experiment_report(const bf_experiment *experiment, bf_report **report,
                                      bf_error *error);

/* Each accepts NULL. */
BF_API void bf_experiment_free(bf_experiment *experiment);
BF_API void bf_report_free(bf_report *report);

/* Part of the JSON API. Starts the experiment that a scenario describes. `overrides`, which may be
 * NULL, is a JSON object of settings that replace the scenario's. */
BF_API bf_status bf_experiment_read(const char *scenario, size_t length, const char *overrides,
                                    bf_experiment **experiment, bf_error *error);

/* Part of the JSON API. The caller frees the text, which is NULL if memory ran out. */
BF_API char *bf_report_json(const bf_report *report);

#endif
