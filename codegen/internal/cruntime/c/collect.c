// Sweeping, and when and how much to collect.
#include "heap.h"

#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

// The least that is allocated between collections: about what a cache holds.
enum { MIN_BUDGET = 4 << 20 };

// The bytes of the marked cells, by their contents.
typedef struct {
  size_t of[CONTENTS_KINDS];
} Census;

// The heap may grow by its headroom past what the last full collection found alive.
static size_t alive, headroom;
static bool is_full_due = true;

// Ruins dead cells, so that a pointer which the collector missed soon shows.
static void ruin_unmarked(const Block *block) {
  for (size_t cell = 0, end; (cell = next_cell(block, cell, false)) < block->cells; cell = end) {
    end = next_cell(block, cell, true);
    size_t size = (end - cell) * block->cell_size;
    ASAN_UNPOISON_MEMORY_REGION(cell_at(block, cell), size);
    memset(cell_at(block, cell), 0xa8, size);
    ASAN_POISON_MEMORY_REGION(cell_at(block, cell), size);
  }
}

static size_t count_marks(const Block *block) {
  size_t marked = 0;
  for (size_t i = 0; i < MARK_WORDS; i++) {
    uint64_t marks = block->marks[i];
    marked += marks == 0 ? 0 : marks == UINT64_MAX ? 64 : __builtin_popcountll(marks);
  }
  return marked;
}

// Sorts the small blocks into the free, the open and the full.
static void sweep_small(Census *census) {
  for (Block **link = &pg_heap.small, *block; (block = *link);) {
    size_t marked = count_marks(block);
    if (pg_heap.is_stressed) ruin_unmarked(block);
    if (marked == 0) {
      *link = block->next;
      block->size = 0;
      block->next_open = pg_heap.free;
      pg_heap.free = block;
      continue;
    }
    if (marked < block->cells - block->cells / 8u) {
      Supply *supply = &pg_heap.supplies[block->size_class][block->contents];
      block->next_open = supply->open;
      supply->open = block;
    }
    census->of[block->contents] += marked * block->cell_size;
    link = &block->next;
  }
}

static void sweep_large(Census *census) {
  for (Block **link = &pg_heap.large, *block; (block = *link);) {
    if (block->marks[0]) {
      census->of[block->contents] += block->size;
      link = &block->next;
      continue;
    }
    *link = block->next;
    pg_free_large(block);
    free(block);
  }
}

static void clear_marks(Block *blocks) {
  for (Block *block = blocks; block; block = block->next) memset(block->marks, 0, sizeof block->marks);
}

// Sets the budget and the kind of the next collection.
static void plan(Census census, size_t stack_size, bool was_full) {
  size_t old = census.of[NO_POINTERS] + census.of[OLDER_POINTERS] + census.of[ANY_POINTERS];
  if (was_full) {
    alive = old;
    headroom = MAX(alive + stack_size, MIN_BUDGET);
  }
  size_t room = alive + headroom > old ? alive + headroom - old : 0;
  // A young collection goes through the stack, the objects that can change, and each block's marks.
  size_t young_cost = stack_size + census.of[ANY_POINTERS] + old / 16;
  is_full_due = room < headroom / 2 || young_cost > old / 2 + stack_size;
  pg_heap.budget = MAX(is_full_due ? room : MIN(room, 4 * young_cost), MAX(stack_size, MIN_BUDGET));
}

// Returns a measure of its work, in bytes.
static NOINLINE size_t collect(bool full) {
  memset(pg_runs, 0, sizeof(Run[SIZE_CLASSES][CONTENTS_KINDS]));
  memset(pg_heap.supplies, 0, sizeof pg_heap.supplies);
  if (full) {
    clear_marks(pg_heap.small);
    clear_marks(pg_heap.large);
  }
  size_t stack_size = pg_mark(!full);
  Census census = {{0}};
  sweep_small(&census);
  sweep_large(&census);
  plan(census, stack_size, full);
  return alive + stack_size;
}

// Collecting at every allocation takes quadratic time, so after a good deal of it
// allocations start to pass: the more as collections grow long, and as they go on.
static void collect_under_stress(void) {
  static size_t total_work, respite;
  static bool full;
  if (respite-- > 0 && pg_heap.budget > 0) return;
  size_t work = collect(full = !full);
  for (Block *block = pg_heap.small; block; block = block->next) work += BLOCK_SIZE / 16; // for ruining it
  total_work += work;
  respite = (total_work >> 28) * (1 + (work >> 13));
}

static void start(void) {
  const char *stress = getenv("PENTAGLOT_GC_STRESS");
  pg_heap.is_stressed = stress && strcmp(stress, "1") == 0;
  pg_heap.budget = headroom = MIN_BUDGET;
#ifdef __GLIBC__
  // Large objects are freed in batches, which malloc would hand back and fault in again.
  mallopt(M_MMAP_THRESHOLD, 4 * MIN_BUDGET);
  mallopt(M_TRIM_THRESHOLD, 8 * MIN_BUDGET);
#endif
}

void pg_collect_if_due(void) {
  if (headroom == 0) start();
  if (pg_heap.is_stressed) {
    collect_under_stress();
  } else if (pg_heap.budget <= 0) {
    collect(is_full_due);
  }
}
