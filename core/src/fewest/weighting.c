#include "fewest/weighting.h"

#include "support/assert.h"

typedef struct bf_cut_state {
  int64_t weight;
  int32_t hits;
  int32_t hitters; /* The open sites in it, xored: the only one, where there is one. */
  int32_t place;   /* In `missed`. */
} state;

bf_weighting bf_weighting_new(bf_separator *separator, bf_cuts *pool, bf_arena *arena) {
  int32_t sites = separator->site_count;
  bf_weighting w = {.separator = separator, .pool = pool};
  w.open.nodes = BF_NEW(arena, int32_t, sites);
  w.is_open = BF_NEW(arena, bool, sites);
  w.scores = BF_NEW(arena, int64_t, sites);
  w.changed_at = BF_NEW(arena, int64_t, sites);
  w.states = BF_NEW(arena, state, BF_MOST_CUTS);
  w.missed.nodes = BF_NEW(arena, int32_t, BF_MOST_CUTS);
  return w;
}

static void add_to_scores(bf_weighting *w, int32_t cut, int64_t amount) {
  bf_nodes sites = bf_cut_sites(w->pool, cut);
  for (int32_t i = 0; i < sites.count; i++)
    w->scores[sites.nodes[i]] += amount;
  w->separator->meter->spent += 4 + sites.count;
}

static void miss(bf_weighting *w, int32_t cut) {
  w->states[cut].place = w->missed.count;
  w->missed.nodes[w->missed.count++] = cut;
  add_to_scores(w, cut, w->states[cut].weight);
}

static void hit(bf_weighting *w, int32_t cut) {
  int32_t last = w->missed.nodes[--w->missed.count], place = w->states[cut].place;
  w->missed.nodes[place] = last;
  w->states[last].place = place;
  add_to_scores(w, cut, -w->states[cut].weight);
}

/* Opens a closed site, or closes an open one. */
static void flip(bf_weighting *w, int32_t site) {
  const bf_cut_list *list = &w->pool->of_site[site];
  bool opens = !w->is_open[site];
  int64_t score = w->scores[site];
  for (int32_t i = 0; i < list->count && list->cuts[i] < w->known; i++) {
    state *s = &w->states[list->cuts[i]];
    int32_t others = opens ? s->hits : s->hits - 1;
    if (others == 1)
      w->scores[opens ? s->hitters : s->hitters ^ site] += opens ? -s->weight : s->weight;
    else if (others == 0)
      (opens ? hit : miss)(w, list->cuts[i]);
    s->hits = others + opens;
    s->hitters ^= site;
  }
  w->scores[site] = score;
  w->is_open[site] = opens;
  w->changed_at[site] = ++w->clock;
  int32_t at = 0;
  while (at < w->open.count && w->open.nodes[at] != site)
    at++;
  w->open.count += opens ? 1 : -1;
  w->open.nodes[at] = opens ? site : w->open.nodes[w->open.count];
  w->separator->meter->spent += 20 + at + 4 * list->count;
}

static void learn_new_cuts(bf_weighting *w) {
  for (; w->known < w->pool->count; w->known++) {
    bf_nodes sites = bf_cut_sites(w->pool, w->known);
    state *s = &w->states[w->known];
    s->weight = 1;
    for (int32_t i = 0; i < sites.count; i++)
      if (w->is_open[sites.nodes[i]]) {
        s->hits++;
        s->hitters ^= sites.nodes[i];
      }
    if (s->hits == 0)
      miss(w, w->known);
    else if (s->hits == 1)
      w->scores[s->hitters] += s->weight;
    w->separator->meter->spent += sites.count;
  }
}

/* The site with the best score times `sign`, and of those the longest unchanged. `barred` is taken
 * only if it is alone. */
static int32_t choose(const bf_weighting *w, bf_nodes sites, int sign, int32_t barred) {
  int32_t best = sites.nodes[0];
  for (int32_t i = 1; i < sites.count; i++) {
    int32_t site = sites.nodes[i];
    int64_t lead = sign * (w->scores[site] - w->scores[best]);
    bool is_better = lead > 0 || (lead == 0 && w->changed_at[site] < w->changed_at[best]);
    best = site != barred && (is_better || best == barred) ? site : best;
  }
  w->separator->meter->spent += 3 * sites.count;
  return best;
}

/* Returns the site that it opened. */
static int32_t swap(bf_weighting *w, bf_random *random, int32_t most, int32_t last_opened) {
  int32_t closed = BF_NONE;
  if (w->open.count == most) {
    closed = choose(w, w->open, -1, last_opened);
    flip(w, closed);
  }
  int32_t cut = w->missed.nodes[bf_random_below(random, w->missed.count)];
  BF_ASSERT(w->pool->cuts[cut].size > 0);
  int32_t opened = choose(w, bf_cut_sites(w->pool, cut), 1, closed);
  flip(w, opened);
  for (int32_t i = 0; i < w->missed.count; i++) {
    w->states[w->missed.nodes[i]].weight++;
    add_to_scores(w, w->missed.nodes[i], 1);
  }
  return opened;
}

void bf_shrink_by_weighting(bf_weighting *w, bf_random *random, int32_t enough, bf_nodes *routers) {
  bf_separator *separator = w->separator;
  learn_new_cuts(w);
  while (w->open.count > 0)
    flip(w, w->open.nodes[0]);
  for (int32_t i = 0; i < routers->count; i++)
    flip(w, separator->site_of[routers->nodes[i]]);
  int32_t last_opened = BF_NONE;
  enough = enough > 1 ? enough : 1;
  while (routers->count > enough && !w->pool->arena->failed && !bf_meter_stops(separator->meter)) {
    if (w->open.count == routers->count) {
      flip(w, choose(w, w->open, -1, BF_NONE));
    } else if (w->missed.count > 0) {
      last_opened = swap(w, random, routers->count - 1, last_opened);
    } else if (separator->separate(separator, w->is_open, w->pool)) {
      for (routers->count = 0; routers->count < w->open.count; routers->count++)
        routers->nodes[routers->count] = separator->nodes[w->open.nodes[routers->count]];
    } else if (w->known < w->pool->count) {
      learn_new_cuts(w);
    } else {
      return; /* The pool is full. */
    }
  }
}
