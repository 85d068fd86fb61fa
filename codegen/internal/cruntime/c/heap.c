// Allocation, sweeping, and when to collect.
#include "heap.h"

#include <stdlib.h>

#ifdef PG_ASAN
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
#endif

// The least that is allocated between collections: about what a cache holds.
enum { MIN_BUDGET = 4 << 20 };

// A large object is followed by a page of padding, so that no two share one.
enum { LARGE_PADDING = 1 << PAGE_BITS };

// The blocks of one class that may have free cells, and how far the first is used up.
typedef struct {
  Block *open;
  size_t cell;
} Supply;

Run pg_runs[SIZE_CLASSES][2];
static Supply supplies[SIZE_CLASSES][2];
static Block *small_blocks, *large_blocks, *free_blocks;
static int64_t budget = MIN_BUDGET; // bytes until the next collection

static struct {
  enum { UNREAD, OFF, ON } setting;
  size_t work;    // the bytes that all collections have gone through
  size_t respite; // the allocations to let pass before the next
} stress;

static bool is_stressed(void) {
  if (UNLIKELY(stress.setting == UNREAD)) {
    const char *value = getenv("PENTAGLOT_GC_STRESS");
    stress.setting = value && strcmp(value, "1") == 0 ? ON : OFF;
  }
  return stress.setting == ON;
}

static size_t class_of(size_t size) {
  if (size <= MAX_INLINE_SIZE) return (MAX(size, MIN_CELL) + 7) / 8;
  size_t top_bit = 63 - __builtin_clzll(size - 1);
  return MAX_INLINE_SIZE / 8 + 1 + (top_bit - 7) * 4 + ((size - 1) >> (top_bit - 2) & 3);
}

static size_t cell_size_of(size_t size_class) {
  if (size_class <= MAX_INLINE_SIZE / 8) return size_class * 8;
  size_t step = size_class - (MAX_INLINE_SIZE / 8 + 1);
  return (5 + step % 4) << (5 + step / 4);
}

// Returns the first cell from a given one whose mark is as wanted, or the number of cells.
static size_t next_cell(const Block *block, size_t cell, bool marked) {
  for (; cell < block->cells; cell = (cell | 63) + 1) {
    uint64_t marks = block->marks[cell / 64];
    uint64_t wanted = (marked ? marks : ~marks) >> cell % 64;
    if (wanted) return MIN(cell + __builtin_ctzll(wanted), block->cells);
  }
  return block->cells;
}

// Ruins dead cells, so that a pointer which the collector missed soon shows.
static void ruin_unmarked(const Block *block) {
  for (size_t cell = 0, end; (cell = next_cell(block, cell, false)) < block->cells; cell = end) {
    end = next_cell(block, cell, true);
    char *start = block->start + cell * block->cell_size;
    size_t size = (end - cell) * block->cell_size;
    ASAN_UNPOISON_MEMORY_REGION(start, size);
    memset(start, 0xa8, size);
    ASAN_POISON_MEMORY_REGION(start, size);
  }
}

// Sorts the small blocks into the free, the open and the full; returns the live bytes.
static size_t sweep_small(void) {
  size_t live = 0;
  for (Block **link = &small_blocks, *block; (block = *link);) {
    size_t marked = 0;
    for (size_t i = 0; i < MARK_WORDS; i++) {
      if (block->marks[i]) marked += __builtin_popcountll(block->marks[i]);
    }
    if (stress.setting == ON) ruin_unmarked(block);
    if (marked == 0) {
      *link = block->next;
      block->size = 0;
      block->next_open = free_blocks;
      free_blocks = block;
      continue;
    }
    if (marked < block->cells - block->cells / 8u) {
      Supply *supply = &supplies[block->size_class][block->scanned];
      block->next_open = supply->open;
      supply->open = block;
    }
    live += marked * block->cell_size;
    link = &block->next;
  }
  return live;
}

static void free_large(Block *block) {
  if (block->size == 0) return;
  pg_map_pages(block->start, block->size, NULL);
  free(block->start);
  block->size = 0;
}

static size_t sweep_large(void) {
  size_t live = 0;
  for (Block **link = &large_blocks, *block; (block = *link);) {
    if (block->marks[0]) {
      live += block->size;
      link = &block->next;
      continue;
    }
    *link = block->next;
    free_large(block);
    free(block);
  }
  return live;
}

// Collecting at every allocation takes quadratic time, so after a good deal of it
// allocations start to pass: the more as collections grow long, and as they go on.
static void ease_stress(size_t work) {
  for (Block *block = small_blocks; block; block = block->next) work += BLOCK_SIZE / 16; // for ruining it
  stress.work += work;
  stress.respite = (stress.work >> 28) * (1 + (work >> 13));
}

static NOINLINE void collect(void) {
  memset(pg_runs, 0, sizeof pg_runs);
  memset(supplies, 0, sizeof supplies);
  for (Block *block = small_blocks; block; block = block->next) memset(block->marks, 0, sizeof block->marks);
  for (Block *block = large_blocks; block; block = block->next) block->marks[0] = 0;
  size_t work = pg_mark();
  work += sweep_small() + sweep_large();
  budget = MAX(work, MIN_BUDGET);
  if (stress.setting == ON) ease_stress(work);
}

static void collect_if_due(void) {
  if (budget <= 0 || (is_stressed() && stress.respite-- == 0)) collect();
}

static Block *new_small_block(size_t size_class, bool scanned) {
  Block *block = free_blocks;
  if (block) {
    free_blocks = block->next_open;
  } else {
    block = pg_checked(calloc(1, sizeof *block));
    block->start = pg_fresh_block_memory();
    pg_map_pages(block->start, BLOCK_SIZE - 1, block);
    ASAN_POISON_MEMORY_REGION(block->start, BLOCK_SIZE);
  }
  block->cell_size = cell_size_of(size_class);
  block->cells = BLOCK_SIZE / block->cell_size;
  block->size = block->cells * block->cell_size;
  block->reciprocal = UINT32_MAX / block->cell_size + 1;
  block->size_class = size_class;
  block->scanned = scanned;
  block->next_open = NULL;
  block->next = small_blocks;
  return small_blocks = block;
}

// Finds a class its next run of free cells, and takes the first.
void *pg_refill(uint64_t size_class, Flag scanned) {
  collect_if_due();
  Supply *supply = &supplies[size_class][scanned];
  for (;; *supply = (Supply){.open = supply->open->next_open}) {
    if (!supply->open) supply->open = new_small_block(size_class, scanned);
    const Block *block = supply->open;
    size_t first = next_cell(block, supply->cell, false);
    if (first == block->cells) continue;
    supply->cell = stress.setting == ON ? first + 1 : next_cell(block, first, true);
    char *start = block->start + first * block->cell_size, *end = block->start + supply->cell * block->cell_size;
    ASAN_UNPOISON_MEMORY_REGION(start, end - start);
    budget -= end - start;
    pg_runs[size_class][scanned] = (Run){start + block->cell_size, end};
    return start;
  }
}

static void *place_large(Block *block, char *start, size_t size) {
  budget -= size - block->size;
  block->start = pg_checked(start);
  block->size = size;
  block->cell_size = size & -sizeof(Word);
  pg_map_pages(start, size, block);
  return start;
}

static void *allocate_large(size_t size, bool scanned) {
  collect_if_due();
  Block *block = pg_checked(calloc(1, sizeof *block));
  block->scanned = scanned;
  block->next = large_blocks;
  large_blocks = block;
  return place_large(block, scanned ? calloc(1, size + LARGE_PADDING) : malloc(size + LARGE_PADDING), size);
}

// Allocates any size. Scanned memory is cleared, so that what was there keeps nothing alive.
void *pg_allocate(uint64_t size, Flag scanned) {
  if (size > MAX_CELL) return allocate_large(size, scanned);
  size_t size_class = class_of(size), cell_size = cell_size_of(size_class);
  Run *run = &pg_runs[size_class][scanned];
  char *cell = run->next;
  if (cell == run->end) {
    cell = pg_refill(size_class, scanned);
  } else {
    run->next += cell_size;
  }
  return scanned ? memset(cell, 0, cell_size) : cell;
}

// Gives memory that has a single owner a greater size, keeping old_size bytes.
void *pg_enlarge(void *old, size_t old_size, size_t size, bool scanned) {
  if (old_size <= MAX_CELL) {
    void *fresh = pg_allocate(size, scanned);
    return old_size > 0 ? memcpy(fresh, old, old_size) : fresh;
  }
  collect_if_due();
  Block *block = block_at((Word)old);
  size_t had = block->size;
  if (size <= had) return old;
  pg_map_pages(old, had, NULL);
  char *start = place_large(block, realloc(old, size + LARGE_PADDING), size);
  if (scanned) memset(start + had, 0, size - had);
  return start;
}

// Frees memory that has a single owner ahead of the collector, if it is large.
void pg_release(void *old, size_t size) {
  if (size <= MAX_CELL) return;
  Block *block = block_at((Word)old);
  budget += block->size;
  free_large(block);
}
