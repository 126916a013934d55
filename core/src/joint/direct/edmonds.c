#include "joint/direct/edmonds.h"

#include <math.h>

typedef struct member {
  int32_t site;
  int32_t group;  /* The member that stands for it. */
  int32_t feeder; /* The cheapest outside the group; BF_NONE is the source. */
  double feed;    /* The cost of that. */
  double paid;    /* By the groups that it has been in. */
  int32_t above;  /* For a group: the feeder of its entry, or BF_NONE. */
  bool is_ordered;
} member;

typedef struct entry {
  int32_t from, to;
} entry;

typedef struct bf_edmonds {
  member *members;
  entry *entries; /* One for each group there has been, the oldest first. */
  int32_t entry_count;
} bf_edmonds;

bf_edmonds *bf_edmonds_new(int32_t most_members, bf_arena *arena) {
  bf_edmonds e = {.members = BF_NEW(arena, member, most_members)};
  e.entries = BF_NEW(arena, entry, 2 * most_members);
  return BF_COPY(arena, bf_edmonds, &e, 1);
}

static void find_feeder(const bf_arborescence *tree, member *to) {
  const member *members = tree->edmonds->members;
  const double *costs = tree->demand->between + to->site * tree->demand->place_count;
  to->feeder = BF_NONE;
  to->feed = tree->demand->from_source[to->site];
  for (int32_t i = 0; i < tree->count; i++)
    if (costs[members[i].site] < to->feed && members[i].group != to->group) {
      to->feeder = i;
      to->feed = costs[members[i].site];
    }
}

/* Returns false if nothing can feed the group. */
static bool enter_group(const bf_arborescence *tree, int32_t group) {
  bf_edmonds *e = tree->edmonds;
  member *members = e->members, *end = members + tree->count, *best = &members[group];
  double price = INFINITY;
  for (member *m = members; m < end; m++) {
    if (m->group != group)
      continue;
    if (m->feeder != BF_NONE && members[m->feeder].group == group)
      find_feeder(tree, m);
    if (m->feed - m->paid < price) {
      price = m->feed - m->paid;
      best = m;
    }
  }
  if (price == INFINITY)
    return false;
  for (member *m = members; m < end; m++)
    m->paid += m->group == group ? price : 0;
  members[group].above = best->feeder;
  e->entries[e->entry_count++] = (entry){best->feeder, (int32_t)(best - members)};
  return true;
}

static int32_t group_above(const member *members, int32_t group) {
  return members[group].above == BF_NONE ? BF_NONE : members[members[group].above].group;
}

static bool merge_cycle(const bf_arborescence *tree, int32_t group) {
  member *members = tree->edmonds->members;
  int32_t other = group_above(members, group);
  while (other != BF_NONE && other != group)
    other = group_above(members, other);
  if (other == BF_NONE)
    return false;
  for (other = group_above(members, group); other != group; other = group_above(members, other))
    for (int32_t i = 0; i < tree->count; i++)
      members[i].group = members[i].group == other ? group : members[i].group;
  return true;
}

bool bf_edmonds_order(bf_arborescence *tree) {
  bf_edmonds *e = tree->edmonds;
  member *members = e->members;
  e->entry_count = 0;
  for (int32_t i = 0; i < tree->count; i++)
    members[i] = (member){.site = tree->members[i].site, .group = i, .feeder = i, .above = BF_NONE};
  for (int32_t i = 0; i < tree->count; i++)
    do {
      if (!enter_group(tree, i))
        return false;
    } while (merge_cycle(tree, i));
  /* The oldest entry first, so that a group is fed from within once it is entered. */
  for (int32_t i = 0; i < tree->count; i++) {
    const entry *next = e->entries;
    while (members[next->to].is_ordered ||
           (next->from != BF_NONE && !members[next->from].is_ordered))
      next++;
    members[next->to].is_ordered = true;
    tree->members[i].site = members[next->to].site;
    tree->members[i].feed = tree->demand->from_source[tree->members[i].site];
  }
  return true;
}
