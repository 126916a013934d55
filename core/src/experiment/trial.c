#include "experiment/trial.h"

#include "beamfork/generate.h"
#include "placement/placement.h"
#include "routing/routing.h"
#include "support/order.h"

bf_status bf_ground_build(const bf_network *network, bf_metric metric, bf_arena *arena,
                          bf_ground *ground, bf_error *error) {
  ground->network = network;
  BF_TRY(bf_graph_build(network, metric, arena, &ground->graph, nullptr, error));
  ground->members = BF_NEW(arena, int32_t, network->node_count);
  if (!ground->members)
    return BF_OUT_OF_MEMORY;
  ground->size = bf_graph_largest_component(&ground->graph, ground->members);
  return BF_OK;
}

static bf_status draw_network(bf_trial *trial, int32_t degree, uint64_t seed) {
  bf_waxman waxman = bf_default_waxman();
  waxman.nodes = trial->settings->nodes;
  waxman.m = degree / 2;
  waxman.seed = seed;
  /* Alpha scales every chance alike: 1 gives the networks of BRITE's 0.15, in fewer draws. */
  waxman.alpha = 1;
  bf_generated *generated;
  BF_TRY(bf_generate_waxman(&waxman, &generated, trial->error));
  const bf_network *network = BF_COPY(trial->arena, bf_network, &generated->network, 1);
  bf_arena_adopt(trial->arena, bf_owner_arena(generated));
  bf_generated_free(generated);
  if (!network)
    return BF_OUT_OF_MEMORY;
  return bf_ground_build(network, trial->settings->metric, trial->arena, &trial->ground,
                         trial->error);
}

/* Points and the curve share their requests, each adding destinations to the one before, which
 * keeps the figures smooth. Crossings have their own, as the error of a fitted line assumes. */
static uint64_t stream_of(const bf_task *task) {
  uint64_t routers = task->kind == BF_TASK_CROSSING ? (uint64_t)task->routers : 0;
  return (uint64_t)task->degree << 48 | routers << 32 | (uint64_t)task->drawn;
}

bf_status bf_trial_draw(const bf_experiment *experiment, const bf_task *task, bf_arena *arena,
                        bf_trial *trial, bf_error *error) {
  const bf_experiment_settings *settings = &experiment->settings;
  *trial = (bf_trial){.settings = settings,
                      .arena = arena,
                      .error = error,
                      .ground = experiment->ground,
                      .requests = BF_MIN(BF_TRIAL_REQUESTS, settings->max_samples - task->drawn),
                      .routers = task->routers,
                      .random = bf_random_stream(settings->seed, stream_of(task))};
  return task->degree ? draw_network(trial, task->degree, bf_random_next(&trial->random)) : BF_OK;
}

static bf_status add_tree(const bf_trial *trial, const bf_request *request, bf_routing routing,
                          bf_arena *scratch, double *loads) {
  const bf_graph *graph = &trial->ground.graph;
  int32_t spent = trial->settings->count_source;
  bf_tree tree;
  bf_placements placements;
  BF_TRY(bf_route_tree(graph, request, routing, scratch, &tree));
  BF_TRY(
      bf_place_hull(&tree, BF_MAX(trial->routers - spent, 0), BF_WANT_LOADS, scratch, &placements));
  for (int32_t k = 0; k <= trial->routers; k++)
    loads[k] += bf_placements_load(&placements, BF_MAX(k - spent, 0));
  return BF_OK;
}

static bf_status add_search(const bf_trial *trial, const bf_request *request, uint64_t seed,
                            double *loads) {
  const bf_experiment_settings *settings = trial->settings;
  bf_demand demand =
      bf_make_demand(request->source, request->destinations.nodes, request->destinations.count);
  bf_problem problem = {*trial->ground.network, 1, &demand, bf_default_options()};
  problem.options.k = trial->routers;
  problem.options.routing = settings->stt;
  problem.options.metric = settings->metric;
  problem.options.count_source = settings->count_source;
  problem.options.seed = seed;
  problem.options.effort = settings->effort;
  bf_result *result;
  BF_TRY(bf_solve(&problem, &result, trial->error));
  for (int32_t k = 0; k <= trial->routers; k++)
    loads[k] += result->curve[k];
  bf_result_free(result);
  return BF_OK;
}

static bf_status add_request(const bf_trial *trial, uint64_t seed, int32_t destinations,
                             bf_arena *scratch, double *loads[BF_SIDES]) {
  int32_t *nodes = BF_COPY(scratch, int32_t, trial->ground.members, trial->ground.size);
  if (!nodes)
    return BF_OUT_OF_MEMORY;
  bf_random_shuffle(&(bf_random){seed}, nodes, trial->ground.size, destinations + 1);
  bf_request request = {.source = nodes[0], .destinations = {destinations, nodes + 1}};
  bf_routing stt = trial->settings->stt;
  BF_TRY(add_tree(trial, &request, BF_ROUTING_SHORTEST_PATH, scratch, loads[BF_SHP]));
  return stt == BF_ROUTING_STEINER || stt == BF_ROUTING_JOINT
             ? add_search(trial, &request, seed, loads[BF_STT])
             : add_tree(trial, &request, stt, scratch, loads[BF_STT]);
}

bf_status bf_trial_measure(const bf_trial *trial, int32_t destinations, double *loads[BF_SIDES]) {
  double *shp = loads[BF_SHP] = BF_NEW(trial->arena, double, trial->routers + 1);
  double *stt = loads[BF_STT] = BF_NEW(trial->arena, double, trial->routers + 1);
  if (!shp || !stt)
    return BF_OUT_OF_MEMORY;
  bf_random seeds = trial->random;
  for (int32_t i = 0; i < trial->requests; i++) {
    bf_arena scratch = {};
    bf_status status = add_request(trial, bf_random_next(&seeds), destinations, &scratch, loads);
    BF_TRY(bf_arena_close(&scratch, status));
  }
  for (int32_t k = 0; k <= trial->routers; k++) {
    shp[k] /= trial->requests;
    stt[k] /= trial->requests;
    /* Rounding must not pass for a difference. */
    stt[k] = fabs(shp[k] - stt[k]) <= BF_TOLERANCE * shp[k] ? shp[k] : stt[k];
  }
  return BF_OK;
}
