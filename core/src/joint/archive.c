#include "joint/archive.h"

#include "graph/granularity.h"
#include "support/order.h"

constexpr int MOST_ROUTES = 256;
/* In all demands' archives together. */
constexpr double MOST_STOPS = 2e6;

typedef struct bf_archived {
  bf_route route;
  bf_nodes sites;
  int32_t room; /* For stops, and for sites. */
  int64_t used_at;
} entry;

bf_archive bf_archive_new(const bf_costs *costs, bf_meter *meter, bool *scratch, bf_arena *arena) {
  double stops = 4.0 * costs->demand_count * costs->most_width;
  bf_archive a = {.costs = costs, .meter = meter, .arena = arena, .is_used = scratch};
  a.capacity = (int32_t)fmin(MOST_ROUTES, 1 + MOST_STOPS / stops);
  a.entries = BF_NEW(arena, entry, a.capacity);
  return a;
}

static int32_t count_marked(const bf_archive *a, const entry *e, const bool *marks) {
  int32_t count = 0;
  for (int32_t i = 0; i < e->sites.count; i++)
    count += marks[e->sites.nodes[i]];
  a->meter->spent += 2 + e->sites.count;
  return count;
}

/* Returns the number of routers. */
static int32_t mark_routers(const bf_archive *a, const bf_route *route, bool mark) {
  int32_t count = 0;
  for (int32_t i = 0; i < route->count; i++)
    if (bf_stop_is_router(&route->stops[i])) {
      a->is_used[a->costs->site_of[route->stops[i].node]] = mark;
      count++;
    }
  return count;
}

/* The entry that a route with the marked routers is to replace, or null where it is not needed. */
static entry *find_room(bf_archive *a, const bf_route *route, int32_t routers) {
  entry *oldest = a->entries, *beaten = nullptr;
  for (entry *e = a->entries; e < a->entries + a->count; e++) {
    int32_t shared = count_marked(a, e, a->is_used);
    if (shared == e->sites.count && !bf_is_lower(route->load, e->route.load))
      return nullptr;
    beaten = shared == routers && route->load <= e->route.load ? e : beaten;
    oldest = e->used_at < oldest->used_at ? e : oldest;
  }
  if (beaten)
    return beaten;
  return a->count < a->capacity ? &a->entries[a->count++] : oldest;
}

static bool make_room(bf_arena *arena, entry *e, int32_t stops) {
  if (stops <= e->room)
    return true;
  int32_t room = stops + stops / 4;
  bf_stop *route = BF_NEW(arena, bf_stop, room);
  int32_t *sites = BF_NEW(arena, int32_t, room);
  *e = arena->failed ? (entry){.route.load = INFINITY}
                     : (entry){.route.stops = route, .sites.nodes = sites, .room = room};
  return !arena->failed;
}

void bf_archive_keep(bf_archive *a, const bf_route *route) {
  entry *e = find_room(a, route, mark_routers(a, route, true));
  mark_routers(a, route, false);
  if (!e || !make_room(a->arena, e, route->count))
    return;
  bf_route_copy(&e->route, route);
  e->route.is_best = false;
  e->used_at = ++a->clock;
  e->sites.count = 0;
  for (int32_t i = 0; i < route->count; i++)
    if (bf_stop_is_router(&route->stops[i]))
      e->sites.nodes[e->sites.count++] = a->costs->site_of[route->stops[i].node];
}

void bf_archive_recall(bf_archive *a, const bool *is_open, bf_route *route) {
  entry *best = nullptr;
  for (entry *e = a->entries; e < a->entries + a->count; e++)
    if (bf_is_lower(e->route.load, best ? best->route.load : route->load) &&
        count_marked(a, e, is_open) == e->sites.count)
      best = e;
  a->meter->spent += 2 * a->count;
  if (!best)
    return;
  best->used_at = ++a->clock;
  bf_route_copy(route, &best->route);
}
