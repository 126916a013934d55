/* Advice as text. */
#include "cli.h"

#include <math.h>

static void print_money(const bf_scenario *scenario, double amount) {
  printf("%.10g", amount);
  if (scenario->currency) {
    putchar(' ');
    cli_print_text(scenario->currency);
  }
}

static void print_count(int32_t routers) {
  printf(routers == 0 ? "no router" : routers == 1 ? "%d router" : "%d routers", routers);
}

static void print_comparison(double value, double other) {
  double share = other > 0 ? 100 * (1 - value / other) : 0;
  printf("%.1f%% %s than ", fabs(share), share < 0 ? "more" : "less");
}

static void print_against_least(const bf_purchase *least, double value, double with_least) {
  if (value == with_least) {
    putchar('\n');
    return;
  }
  fputs(", ", stdout);
  print_comparison(value, with_least);
  printf("the %.10g with %s", with_least,
         least->diffusing.count > 0 ? "the least purchase, of " : "");
  print_count(least->diffusing.count);
  putchar('\n');
}

static void print_proof(const bf_scenario *scenario, const bf_purchase_advice *advice) {
  const bf_recommendation *best = &advice->recommended;
  const char *found = advice->cancelled ? "found before the stop" : "found";
  if (advice->has_prices && best->optimal) {
    printf("Proof      no purchase is cheaper%s\n", cli_scope(&scenario->problem));
  } else if (advice->has_prices) {
    printf("Proof      the cheapest %s; none costs less than ", found);
    print_money(scenario, best->cost_bound);
    printf(" (gap %.2f%%)\n", 100 * (1 - best->cost_bound / best->purchase.cost));
  } else {
    printf(
        "Rule       the fewest routers that take %.0f%% of the saving from %.10g down to %.10g\n",
        100 * BF_ENOUGH_SAVING, advice->start_load, advice->least_load);
    if (best->optimal)
      printf("Proof      that choice and its load are optimal%s\n", cli_scope(&scenario->problem));
    else
      printf(
          "Proof      the best %s; it takes k = %d or more, and no load at k = %d is below %.10g\n",
          found, best->k_bound, best->purchase.k, best->load_bound);
  }
}

static void print_free_routes(const bf_scenario *scenario, const bf_purchase_advice *advice) {
  const bf_recommendation *joint = &advice->with_free_routes;
  const bf_purchase *own = &advice->recommended.purchase;
  if (!(advice->has_prices ? joint->purchase.cost < own->cost * (1 - 1e-9)
                           : joint->purchase.k < own->k))
    return;
  fputs("Or         with --routing joint, ", stdout);
  print_count(joint->purchase.diffusing.count);
  printf(" for a load of %.10g", joint->purchase.load);
  if (advice->has_prices) {
    fputs(" and a cost of ", stdout);
    print_money(scenario, joint->purchase.cost);
  }
  if (joint->result && advice->recommended.result)
    printf("; the longest way is then %.10g, against %.10g", joint->result->longest_way.length,
           advice->recommended.result->longest_way.length);
  putchar('\n');
}

void cli_print_advice(const bf_scenario *scenario, const bf_purchase_advice *advice) {
  const bf_purchase *best = &advice->recommended.purchase, *least = &advice->least_purchase;
  cli_print_question(scenario, false);
  fputs("Buy        ", stdout);
  print_count(best->diffusing.count);
  fputs(best->diffusing.count > 0 ? ": " : "\n", stdout);
  if (best->diffusing.count > 0)
    cli_print_nodes(scenario, best->diffusing);
  if (advice->has_prices) {
    fputs("Cost       ", stdout);
    print_money(scenario, best->cost);
    printf(" (%.10g for routers)", best->router_cost);
    print_against_least(least, best->cost, least->cost);
  }
  printf("Load       %.10g", best->load);
  print_against_least(least, best->load, least->load);
  if (!isnan(advice->baseline_load))
    printf("Unicast    %.10g on shortest paths\n", advice->baseline_load);
  print_proof(scenario, advice);
  if (advice->has_free_routes)
    print_free_routes(scenario, advice);
}
