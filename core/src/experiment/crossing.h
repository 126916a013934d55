/* The number of destinations at which the mean of ShP − StT falls through 0.
 *
 * Each request is measured at both ends of a narrow bracket. While the means at both ends lie
 * clearly on one side, the bracket moves, by bisection, and starts afresh. Between its ends the
 * root is interpolated, which makes it a ratio of two paired means. Once that is roughly known, the
 * bracket is centred on it and sampled afresh, so that the search does not bias the answer. */
#ifndef BF_EXPERIMENT_CROSSING_H
#define BF_EXPERIMENT_CROSSING_H

#include "experiment/trial.h"

void bf_crossing_start(const bf_experiment *experiment, bf_task *task);

bf_status bf_crossing_add(bf_task *task, const bf_trial *trial);

/* Moves the bracket where the sums call for it, or finds that there is no crossing. */
void bf_crossing_steer(const bf_experiment *experiment, bf_task *task);

/* Unknown until the root has been found near the bracket. */
bf_estimate bf_crossing(const bf_task *task);

/* The interval over the width that it may have: the task is precise at 1 or less. */
double bf_crossing_excess(const bf_task *task, double precision);

#endif
