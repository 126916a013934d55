/* Depth-first branch and bound on which candidates get a router. */
#include "placement/shared/shared.h"

#include "support/order.h"
#include "support/top.h"

typedef struct choice {
  int32_t candidate;
  bool is_guess; /* Opened by branching, so closing it is still to be tried. */
} choice;

typedef struct prover {
  bf_sharing *s;
  int32_t budget;
  bf_decision *decisions;
  choice *trail;
  int32_t decided, opened;
  double *share; /* How often each candidate was paid back lately. */
} prover;

static void decide(prover *p, int32_t candidate, bf_decision decision, bool is_guess) {
  p->decisions[candidate] = decision;
  p->opened += decision == BF_OPENED;
  p->trail[p->decided++] = (choice){candidate, is_guess};
}

/* Returns false when every branch is done. */
static bool backtrack(prover *p) {
  while (p->decided > 0) {
    choice last = p->trail[--p->decided];
    p->opened -= p->decisions[last.candidate] == BF_OPENED;
    p->decisions[last.candidate] = BF_UNDECIDED;
    if (last.is_guess) {
      decide(p, last.candidate, BF_CLOSED, false);
      return true;
    }
  }
  return false;
}

static bool may_beat(const prover *p, double bound) {
  return bf_may_beat(bound, p->s->best->loads[p->budget], p->s->taps.whole);
}

static double try_relaxed_placement(prover *p) {
  for (int32_t c = 0; c < p->s->taps.candidate_count; c++)
    p->s->open[c] = p->decisions[c] == BF_OPENED || bf_top_has(&p->s->relaxation.dearest, c);
  return bf_sharing_try(p->s);
}

/* Decides each candidate whose opposite choice would raise the bound too far. */
static void decide_by_worth(prover *p, double bound) {
  const bf_relaxation *r = &p->s->relaxation;
  double cheapest = r->dearest.entries[0].key;
  for (int32_t c = 0; c < p->s->taps.candidate_count; c++) {
    bool is_paid = bf_top_has(&r->dearest, c);
    double rise = is_paid ? r->worth[c] - r->runner_up : cheapest - r->worth[c];
    if (p->decisions[c] == BF_UNDECIDED && !may_beat(p, bound + rise))
      decide(p, c, is_paid ? BF_OPENED : BF_CLOSED, false);
  }
}

/* The best bound that a run of subgradient steps finds for the decisions so far. */
static double raise_bound(prover *p, bool is_root) {
  bf_sharing *s = p->s;
  bf_relaxation *r = &s->relaxation;
  int patience = is_root ? 12 : 5, stalled = 0, halvings_left = is_root ? 9 : 4;
  double best = -INFINITY, pace = 1.5;
  for (int round = 0; halvings_left > 0 && round < 50 * patience; round++) {
    int32_t left = p->budget - p->opened, undecided = s->taps.candidate_count - p->decided;
    double bound = bf_relaxation_solve(r, p->decisions, left);
    s->meter.spent += r->steps;
    if (left == 0 || undecided <= left)
      return try_relaxed_placement(p);
    if (bound > best) {
      best = bound;
      stalled = 0;
      try_relaxed_placement(p);
      decide_by_worth(p, bound);
    } else if (++stalled == patience) {
      stalled = 0;
      pace /= 2;
      halvings_left--;
      if (is_root) {
        try_relaxed_placement(p);
        bf_sharing_descend(s, p->budget);
      }
    }
    if (!may_beat(p, best) || bf_meter_stops(&s->meter))
      break;
    for (int32_t c = 0; c < s->taps.candidate_count; c++)
      p->share[c] = 0.9 * p->share[c] + 0.1 * bf_top_has(&r->dearest, c);
    bf_relaxation_step(r, p->decisions, pace * (s->best->loads[p->budget] - bound));
  }
  return best;
}

/* Opens the candidate about which the relaxation wavers most, if there is room to. */
static void guess(prover *p) {
  int32_t chosen = BF_NONE;
  for (int32_t c = 0; c < p->s->taps.candidate_count; c++)
    if (p->decisions[c] == BF_UNDECIDED &&
        (chosen == BF_NONE || fabs(p->share[c] - 0.55) < fabs(p->share[chosen] - 0.55)))
      chosen = c;
  if (chosen != BF_NONE && p->opened < p->budget)
    decide(p, chosen, BF_OPENED, true);
}

static double branch_and_bound(prover *p) {
  double root = raise_bound(p, true);
  for (double bound = root;; bound = raise_bound(p, false)) {
    if (may_beat(p, bound))
      guess(p);
    else if (!backtrack(p))
      return p->s->best->loads[p->budget];
    if (bf_meter_stops(&p->s->meter))
      return BF_MIN(root, p->s->best->loads[p->budget]);
  }
}

bf_status bf_sharing_prove(bf_sharing *s, int32_t budget, double *bound) {
  int32_t candidates = s->taps.candidate_count;
  bf_arena scratch = {0};
  prover p = {.s = s, .budget = budget};
  p.decisions = BF_NEW(&scratch, bf_decision, candidates);
  p.trail = BF_NEW(&scratch, choice, candidates);
  p.share = BF_NEW(&scratch, double, candidates);
  if (!scratch.failed) {
    bf_sharing_try(s);
    bf_relaxation_restart(&s->relaxation);
    *bound = branch_and_bound(&p);
  }
  return bf_arena_close(&scratch, BF_OK);
}
