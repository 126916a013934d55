#include "advice/adviser.h"

#include "support/order.h"

/* Of the progress. The rest goes to the problem's own k, or to free routes. */
constexpr double SEARCHED_SHARE = 0.85;
constexpr double TREES_SHARE = 0.2;
/* Where the trees are too deep for every budget, this many times fewer are tried. */
enum { FEWER_BUDGETS = 10 };

bf_advice_options bf_default_advice_options() {
  return (bf_advice_options){{NAN, 1, nullptr}, BF_MAX_LISTED_BUDGET, true};
}

static bool report(void *user, const bf_progress *progress, double done) {
  bf_adviser *adviser = user;
  adviser->step = progress;
  return bf_search_report(&(bf_search){0, 0, &adviser->progress, adviser->start, adviser->span},
                          done);
}

/* The next search takes this share of the progress that is left. */
static bf_observer observe(bf_adviser *adviser, double share) {
  adviser->start += adviser->span;
  adviser->span = share * (1 - adviser->start);
  return (bf_observer){report, adviser};
}

bf_purchase_advice *bf_progress_advice(const bf_progress *progress) {
  const bf_adviser *adviser = progress->adviser;
  bf_purchase_advice *advice = nullptr;
  if (!adviser)
    return nullptr;
  bf_result *glimpse = adviser->asked.table ? nullptr : bf_progress_best(adviser->step);
  if (adviser->asked.table || glimpse)
    bf_adviser_describe(adviser, glimpse ? glimpse : adviser->asked.table, &advice);
  bf_result_free(glimpse);
  return advice;
}

static void free_study(bf_study *study) {
  bf_solver_free(&study->solver);
  bf_arena_free(&study->inquiry.store);
  bf_result_free(study->table);
  bf_result_free(study->plan);
}

static bf_status search(bf_adviser *adviser, bf_study *study, bf_routing routing, int32_t budget,
                        double share) {
  bf_options *options = &study->problem.options;
  study->problem = *adviser->problem;
  options->routing = routing;
  options->count_source = options->evaluate = options->greedy = false;
  options->curve_diffusing = true;
  options->observer = observe(adviser, share);
  for (options->k = budget;; options->k /= FEWER_BUDGETS) {
    bf_status status =
        bf_solver_search(&study->problem, &study->inquiry, &study->solver, adviser->error);
    if (status != BF_LIMIT_EXCEEDED || options->k < FEWER_BUDGETS * FEWER_BUDGETS)
      return status == BF_OK ? bf_solver_describe(&study->solver, &study->table) : status;
    bf_solver_free(&study->solver);
  }
}

/* Lets a plan that was found elsewhere compete. */
static bf_status offer(bf_study *study, const bf_result *plan) {
  bf_result *table = study->table;
  bf_nodes routers = plan->diffusing;
  routers.nodes = BF_COPY(bf_owner_arena(table), int32_t, routers.nodes, routers.count);
  if (!routers.nodes)
    return BF_OUT_OF_MEMORY;
  for (int32_t b = routers.count; b < table->curve_count && plan->load < table->curve[b]; b++) {
    bool is_proved = !bf_is_lower(table->curve_bounds[b], plan->load);
    table->curve_bounds[b] = is_proved ? plan->load : table->curve_bounds[b];
    if (bf_is_lower(plan->load, table->curve[b])) {
      table->curve_diffusing[b] = routers;
      if (study->inquiry.staged_loads)
        study->inquiry.staged_loads[b + 1] = 0;
    }
    table->curve[b] = plan->load;
  }
  return bf_inquiry_offer(&study->inquiry, &(bf_plan){.routers = routers, .load = plan->load});
}

/* A search for one budget takes another course, and may end lower. */
static bf_status solve_own_budget(bf_adviser *adviser, bf_result **own) {
  bf_problem problem = *adviser->problem;
  bf_options *options = &problem.options;
  const bf_result *table = adviser->asked.table;
  int32_t budget = BF_MAX(options->k - options->count_source, 0), last = table->curve_count - 1;
  if (adviser->progress.cancelled || (budget > last && last < adviser->useful) ||
      !bf_is_lower(table->curve_bounds[BF_MIN(budget, last)], table->curve[BF_MIN(budget, last)]))
    return BF_OK;
  options->evaluate = options->greedy = false;
  options->observer = observe(adviser, options->routing == BF_ROUTING_JOINT ? 1 : 0.5);
  bf_status status = bf_solve(&problem, own, nullptr);
  if (status != BF_OK)
    return status == BF_OUT_OF_MEMORY ? status : BF_OK;
  return offer(&adviser->asked, *own);
}

/* On fixed trees, the best router to add is the one that saves most. */
static bf_status stage_on_trees(bf_study *study) {
  const bf_job *job = &study->solver.job;
  const bf_result *table = study->table;
  bf_forest forest = bf_job_forest(job, job->trees);
  bf_arena scratch = {};
  bool *placed = BF_NEW(&scratch, bool, job->graph.node_count);
  double *gains = BF_NEW(&scratch, double, job->graph.node_count);
  bf_flow *flows = bf_forest_flows(&forest, &scratch);
  for (int32_t b = 1; b < table->curve_count && !scratch.failed; b++) {
    bf_nodes kept = table->curve_diffusing[b - 1];
    if (bf_is_subset(kept, table->curve_diffusing[b]))
      continue;
    for (int32_t i = 0; i < kept.count; i++)
      placed[kept.nodes[i]] = true;
    double load = bf_evaluate_forest(&forest, placed, flows, gains), most = 0;
    for (int32_t v = 0; v < job->graph.node_count; v++) {
      most = placed[v] ? most : fmax(most, gains[v]);
      placed[v] = false;
    }
    study->inquiry.staged_loads[b] = load - most;
  }
  return bf_arena_close(&scratch, BF_OK);
}

static bool has_same_routers(const bf_result *plan, bf_nodes routers) {
  return plan && plan->diffusing.count == routers.count && bf_is_subset(plan->diffusing, routers);
}

/* Lays out the chosen plan, or takes over *own if that is it. Its routes may come out lighter than
 * the search had them, which only confirms the choice. */
static bf_status conclude(bf_adviser *adviser, bf_study *study, bf_result **own) {
  bf_nodes routers = bf_study_choose(adviser, study, study->table).routers;
  bf_result *plan = nullptr;
  BF_TRY(
      bf_solver_evaluate(&study->solver, routers, adviser->problem->options.count_source, &plan));
  if (has_same_routers(*own, routers) && bf_is_lower((*own)->load, plan->load)) {
    bf_result_free(plan);
    plan = *own;
    *own = nullptr;
  }
  study->plan = plan;
  BF_TRY(offer(study, plan));
  bf_choice *choice = &study->choice;
  *choice = bf_study_choose(adviser, study, study->table);
  double cost = plan->load + bf_price_of(study->inquiry.prices, plan->diffusing);
  choice->is_proved &= study->inquiry.prices ? !bf_is_clearly_lower(choice->cost, cost)
                                             : choice->routers.count == plan->diffusing.count &&
                                                   !bf_is_clearly_lower(choice->load, plan->load);
  choice->routers = plan->diffusing;
  choice->load = plan->load;
  choice->cost = cost;
  bf_solver_free(&study->solver);
  return BF_OK;
}

static bf_status study_asked(bf_adviser *adviser, int32_t budget, bf_result **own) {
  const bf_options *options = &adviser->problem->options;
  bf_study *study = &adviser->asked;
  bool is_first_of_two = adviser->options->free_routes && options->routing != BF_ROUTING_JOINT;
  study->inquiry.wants_rows = true;
  study->inquiry.counts_source = options->count_source;
  study->inquiry.staged_loads = BF_NEW(&adviser->arena, double, budget + 2);
  BF_TRY(adviser->arena.failed ? BF_OUT_OF_MEMORY
                               : search(adviser, study, options->routing, budget,
                                        is_first_of_two ? TREES_SHARE : SEARCHED_SHARE));
  BF_TRY(solve_own_budget(adviser, own));
  if (!study->solver.joint.job && !study->solver.limited.job)
    BF_TRY(stage_on_trees(study));
  return conclude(adviser, study, own);
}

/* The advice stands without them, so only want of memory is an error. */
static bf_status study_free_routes(bf_adviser *adviser, int32_t budget) {
  bf_study *study = &adviser->free_routes;
  const bf_choice *own = &adviser->asked.choice;
  bf_result *none = nullptr;
  study->inquiry.start = own->routers;
  study->inquiry.enough = own->load;
  bf_status status = search(adviser, study, BF_ROUTING_JOINT,
                            study->inquiry.prices ? budget : own->routers.count, 1);
  if (status == BF_OK)
    status = conclude(adviser, study, &none);
  return status == BF_OUT_OF_MEMORY ? status : BF_OK;
}

static bf_status read_question(bf_adviser *adviser) {
  bf_problem problem = *adviser->problem;
  bf_job job;
  problem.options.evaluate = problem.options.curve_diffusing = false;
  if (adviser->options->most_k < 0)
    return BF_FAIL(adviser->error, BF_INVALID_VALUE, "k", "The rows cannot end at k = %d.",
                   adviser->options->most_k);
  bf_status status = bf_job_start(&problem, &job, adviser->error);
  if (status == BF_OK)
    status = bf_tariff_build(&problem, &job.graph, &adviser->options->prices, &adviser->arena,
                             &adviser->tariff, adviser->error);
  if (status == BF_OK) {
    adviser->useful = bf_useful_budget(&job);
    adviser->asked.inquiry = adviser->free_routes.inquiry =
        bf_tariff_inquiry(&adviser->tariff, &job.graph);
  }
  return bf_arena_close(&job.arena, status);
}

/* The advice takes over the plan's memory. */
static bf_status attach_plan(bf_study *study, bf_purchase_advice *advice, bf_recommendation *to) {
  if (!has_same_routers(study->plan, to->purchase.diffusing) ||
      study->plan->load != to->purchase.load)
    return BF_OK;
  to->result = BF_COPY(bf_owner_arena(advice), bf_result, study->plan, 1);
  bf_arena_adopt(bf_owner_arena(advice), bf_owner_arena(study->plan));
  return to->result ? BF_OK : BF_OUT_OF_MEMORY;
}

static bf_status advise(bf_adviser *adviser, bf_result **own, bf_purchase_advice **advice) {
  const bf_options *options = &adviser->problem->options;
  BF_TRY(read_question(adviser));
  int32_t most = BF_MAX(adviser->options->most_k - options->count_source, 0);
  int32_t budget = BF_MIN(BF_MIN(most, BF_MAX_LISTED_BUDGET), adviser->useful);
  BF_TRY(study_asked(adviser, budget, own));
  if (adviser->options->free_routes && options->routing != BF_ROUTING_JOINT &&
      !adviser->progress.cancelled)
    BF_TRY(study_free_routes(adviser, budget));
  BF_TRY(bf_adviser_describe(adviser, adviser->asked.table, advice));
  BF_TRY(attach_plan(&adviser->asked, *advice, &(*advice)->recommended));
  return attach_plan(&adviser->free_routes, *advice, &(*advice)->with_free_routes);
}

bf_status bf_advise(const bf_problem *problem, const bf_advice_options *options,
                    bf_purchase_advice **advice, bf_error *error) {
  bf_adviser adviser = {.problem = problem, .options = options, .error = error};
  bf_result *own = nullptr;
  adviser.progress = (bf_progress){.observer = problem->options.observer, .adviser = &adviser};
  *advice = nullptr;
  bf_status status = advise(&adviser, &own, advice);
  if (status != BF_OK) {
    bf_purchase_advice_free(*advice);
    *advice = nullptr;
  }
  bf_result_free(own);
  free_study(&adviser.asked);
  free_study(&adviser.free_routes);
  bf_arena_free(&adviser.arena);
  return bf_finish(status, error);
}
