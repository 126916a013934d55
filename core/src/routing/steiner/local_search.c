#include "routing/steiner/local_search.h"

void bf_local_search_start(bf_local_search *local, const bf_instance *instance, bf_work *work,
                           bf_arena *arena) {
  local->sketch = bf_sketch_new(instance, work, arena);
  local->key_moves = bf_key_moves_new(&local->sketch, arena);
  local->live = bf_live_tree_new(&local->sketch, arena);
  bf_work_spend(work, 500 + bf_instance_size(instance));
}

void bf_local_search_run(bf_local_search *local, int32_t rounds, int64_t limit) {
  bf_sketch *sketch = &local->sketch;
  const bf_instance *instance = sketch->instance;
  bf_sketch_span(sketch);
  for (int32_t pass = 0, idle = 0; pass < 2 * rounds && idle < 2; pass++) {
    if (bf_work_over(sketch->work, limit))
      return;
    double before = sketch->cost;
    if (pass % 2 ? bf_key_moves_pass(&local->key_moves) : bf_insertion_pass(&local->live)) {
      /* Moves near the root are often blocked by those below, so the root wanders. */
      sketch->root = bf_draw_terminal(instance, sketch->work);
      bf_sketch_span(sketch);
    }
    idle = sketch->cost < before ? 0 : idle + 1;
  }
}
