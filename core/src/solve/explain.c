#include "solve/job.h"

#include "placement/trace.h"

static bf_status explain(bf_job *job, bf_trace *trace) {
  bf_routing routing = job->problem->options.routing;
  if (job->problem->demand_count == 0)
    return BF_FAIL(job->error, BF_INVALID_VALUE, "demands", "There is no demand to explain.");
  if (!bf_routing_builds_trees(routing))
    return BF_FAIL(job->error, BF_INVALID_VALUE, "routing",
                   "The paper's tables need a tree, and the routing \"%s\" has none.",
                   bf_routing_names()[routing]);
  if (bf_has_reach(&job->graph))
    return BF_FAIL(
        job->error, BF_INVALID_VALUE, "model.reach",
        "The paper's tables count circuits and not their lengths, so they cannot honour a reach.");
  if (bf_has_limits(&job->graph))
    return BF_FAIL(
        job->error, BF_INVALID_VALUE,
        job->graph.capacities               ? "model.capacity"
        : job->graph.fan_out < BF_NO_BUDGET ? "model.fanOut"
                                            : "model.delayBound",
        "The paper's tables know no fan-out, delay bound or capacity, so they cannot honour one.");
  BF_TRY(bf_job_route(job, routing, 1, job->search));
  return bf_trace_tree(&job->trees[0], job->budget, bf_owner_arena(trace), trace, job->error);
}

bf_status bf_explain(const bf_problem *problem, bf_trace **trace, bf_error *error) {
  bf_job job;
  bf_status status = bf_job_start(problem, &job, error);
  *trace = bf_owner_new(sizeof **trace);
  if (status == BF_OK)
    status = *trace ? explain(&job, *trace) : BF_OUT_OF_MEMORY;
  status = bf_arena_close(&job.arena, status);
  if (status != BF_OK) {
    bf_trace_free(*trace);
    *trace = nullptr;
  }
  return bf_finish(status, error);
}

void bf_trace_free(bf_trace *trace) {
  bf_owner_free(trace);
}
