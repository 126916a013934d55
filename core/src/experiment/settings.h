#ifndef BF_EXPERIMENT_SETTINGS_H
#define BF_EXPERIMENT_SETTINGS_H

#include "experiment/task.h"

/* Figure 13 starts here: a Waxman network of degree 2 is all but a tree. */
constexpr int BF_LEAST_DEGREE = 4;

/* Refuses what is out of range whatever the network. */
bf_status bf_check_experiment(const bf_experiment_settings *settings, bf_error *error);

/* Fills in the sizes left at 0, and refuses those that `nodes` connected nodes cannot hold. */
bf_status bf_fit_experiment(bf_experiment_settings *settings, int32_t nodes, bf_error *error);

#endif
