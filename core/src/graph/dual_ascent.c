/* The terminal with the fewest arcs in its cut goes next. Its turn raises a whole family of nested
 * cuts at once, as a backward Dijkstra run, until the cut is clearly larger than another's. */
#include "graph/dual_ascent.h"

#include "graph/graph.h"
#include "support/assert.h"

#include <math.h>

constexpr double PATIENCE = 1.25;
enum { HEAP_STEPS = 6 };

struct bf_entering {
  int32_t tail, arc;
};

typedef struct bf_ascent_node {
  double distance;  /* To the terminal whose turn it is; INFINITY between turns. */
  int32_t cut_arcs; /* How many lead from here into the members. */
  bool member;
} ascent_node;

bf_ascent bf_ascent_new(bf_arena *arena, int32_t node_count, int32_t arc_count,
                        const int32_t *tails, const int32_t *heads) {
  bf_ascent a = {.node_count = node_count};
  a.first = BF_NEW(arena, int32_t, node_count + 1);
  a.entering = BF_NEW(arena, struct bf_entering, arc_count);
  a.nodes = BF_NEW(arena, ascent_node, node_count);
  a.leader = BF_NEW(arena, int32_t, node_count);
  a.members = BF_NEW(arena, int32_t, node_count);
  a.touched = BF_NEW(arena, int32_t, node_count);
  a.waiting = bf_heap_new(arena, node_count);
  a.frontier = bf_heap_new(arena, node_count);
  if (arena->failed)
    return a;
  for (int32_t i = 0; i < arc_count; i++)
    a.first[heads[i]]++;
  for (int32_t v = 0; v < node_count; v++) {
    a.first[v + 1] += a.first[v];
    a.nodes[v].distance = INFINITY;
  }
  for (int32_t i = arc_count - 1; i >= 0; i--)
    a.entering[--a.first[heads[i]]] = (struct bf_entering){tails[i], i};
  return a;
}

static int32_t find_leader(int32_t *leader, int32_t node) {
  while (leader[node] != node)
    node = leader[node] = leader[leader[node]];
  return node;
}

/* Scans the arcs into a new member, and returns the change in the size of the cut. */
static int32_t scan(bf_ascent *a, int32_t node) {
  double level = a->nodes[node].distance;
  int32_t change = 0, end = a->first[node + 1];
  for (int32_t i = a->first[node]; i < end; i++) {
    int32_t tail = a->entering[i].tail;
    ascent_node *from = &a->nodes[tail];
    double distance = level + a->reduced[a->entering[i].arc];
    if (from->member || distance == INFINITY)
      continue;
    if (from->distance == INFINITY)
      a->touched[a->touched_count++] = tail;
    if (distance == level) {
      from->member = true;
      a->members[a->member_count++] = tail;
      change -= from->cut_arcs;
    } else {
      from->cut_arcs++;
      change++;
    }
    if (distance < from->distance)
      from->distance = distance;
  }
  a->steps += 2 + end - a->first[node];
  return change;
}

/* Offers the tails of the cut arcs into members[from..] to the frontier. Many turns end before
 * they need this. */
static void queue_tails(bf_ascent *a, int32_t from) {
  for (int32_t at = from; at < a->member_count; at++) {
    int32_t node = a->members[at];
    for (int32_t i = a->first[node]; i < a->first[node + 1]; i++) {
      int32_t tail = a->entering[i].tail, slot = a->frontier.slot[tail];
      double queued = slot ? a->frontier.entries[slot - 1].key : INFINITY;
      if (!a->nodes[tail].member && a->nodes[tail].distance < queued)
        bf_heap_push(&a->frontier, tail, a->nodes[tail].distance);
    }
    a->steps += a->first[node + 1] - a->first[node];
  }
}

/* Admits every node at the next distance, and returns the change in the size of the cut. */
static int32_t admit_nearest(bf_ascent *a, double *level) {
  int32_t change = 0;
  while (a->frontier.count > 0 && (change == 0 || a->frontier.entries[0].key == *level)) {
    int32_t node = bf_heap_pop(&a->frontier);
    a->steps += HEAP_STEPS;
    if (a->nodes[node].member)
      continue;
    *level = a->nodes[node].distance;
    a->nodes[node].member = true;
    a->members[a->member_count++] = node;
    change -= a->nodes[node].cut_arcs;
  }
  return change;
}

/* Grows the terminal's side of the cut, and returns how far. */
static double grow(bf_ascent *a, int32_t terminal) {
  double most = a->waiting.count > 0 ? PATIENCE * a->waiting.entries[0].key : INFINITY, level = 0;
  a->nodes[terminal] = (ascent_node){.member = true};
  a->members[0] = a->touched[0] = terminal;
  a->member_count = a->touched_count = 1;
  for (int32_t scanned = 0, cut = 0;; cut += admit_nearest(a, &level)) {
    int32_t level_start = scanned;
    for (; scanned < a->member_count; scanned++) {
      int32_t node = a->members[scanned];
      if (a->leader[node] != BF_NONE && find_leader(a->leader, node) != terminal) {
        a->leader[terminal] = node;
        return level;
      }
      cut += scan(a, node);
    }
    if (cut == 0)
      return INFINITY;
    if (cut > most) {
      bf_heap_push(&a->waiting, terminal, cut);
      return level;
    }
    queue_tails(a, level_start);
  }
}

/* Each arc pays for the cuts that it crosses. */
static void charge(bf_ascent *a, double level) {
  for (int32_t at = 0; at < a->member_count; at++) {
    int32_t node = a->members[at];
    double here = a->nodes[node].distance;
    if (here >= level)
      break;
    for (int32_t i = a->first[node]; i < a->first[node + 1]; i++) {
      double there = a->nodes[a->entering[i].tail].distance,
             *cost = &a->reduced[a->entering[i].arc];
      there = there < level ? there : level;
      if (there > here)
        *cost = here + *cost <= there ? 0 : *cost - (there - here);
      BF_ASSERT(*cost >= 0);
    }
    a->steps += a->first[node + 1] - a->first[node];
  }
}

void bf_ascent_resume(bf_ascent *ascent, int64_t step_limit) {
  while (ascent->waiting.count > 0 && ascent->steps < step_limit) {
    double level = grow(ascent, bf_heap_pop(&ascent->waiting));
    BF_ASSERT(level >= 0);
    ascent->bound += level;
    if (level == INFINITY)
      bf_heap_clear(&ascent->waiting);
    else
      charge(ascent, level);
    bf_heap_clear(&ascent->frontier);
    for (int32_t i = 0; i < ascent->touched_count; i++)
      ascent->nodes[ascent->touched[i]] = (ascent_node){.distance = INFINITY};
    ascent->steps += HEAP_STEPS;
  }
  ascent->finished = ascent->waiting.count == 0;
}

void bf_ascent_run(bf_ascent *ascent, double *costs, int32_t root, const int32_t *terminals,
                   int32_t terminal_count, int64_t step_limit) {
  ascent->reduced = costs;
  ascent->bound = 0;
  ascent->steps = terminal_count;
  bf_heap_clear(&ascent->waiting);
  for (int32_t v = 0; v < ascent->node_count; v++)
    ascent->leader[v] = BF_NONE;
  ascent->leader[root] = root;
  for (int32_t i = 0; i < terminal_count; i++) {
    int32_t node = terminals[i];
    if (ascent->leader[node] == BF_NONE)
      bf_heap_push(&ascent->waiting, node, ascent->first[node + 1] - ascent->first[node]);
    ascent->leader[node] = node;
  }
  bf_ascent_resume(ascent, step_limit);
}
