// Allocation, past what fits the current run of free cells.
#include "heap.h"

#include <stdlib.h>

enum { CACHE_LINE = 64, STAGGERED_SIZE = 1 << 10 };

// A large object is followed by a page of padding, so that no two share one.
enum { LARGE_PADDING = 1 << PAGE_BITS };

Run pg_runs[SIZE_CLASSES][CONTENTS_KINDS];
Heap pg_heap;

static size_t class_of(size_t size) {
  if (size <= MAX_INLINE_SIZE) return (MAX(size, MIN_CELL) + 7) / 8;
  size_t top_bit = 63 - __builtin_clzll(size - 1);
  return MAX_INLINE_SIZE / 8 + 1 + (top_bit - 7) * 4 + ((size - 1) >> (top_bit - 2) & 3);
}

// The larger cells have a spare line, and their blocks start at varying offsets, so
// that the rows of a matrix do not all fall in one set of the cache.
static size_t cell_size_of(size_t size_class) {
  if (size_class <= MAX_INLINE_SIZE / 8) return size_class * 8;
  size_t step = size_class - (MAX_INLINE_SIZE / 8 + 1), size = (5 + step % 4) << (5 + step / 4);
  return size < STAGGERED_SIZE ? size : size + CACHE_LINE;
}

static size_t stagger(size_t slack) {
  static size_t turn;
  return (turn += 7) % (slack / CACHE_LINE + 1) * CACHE_LINE;
}

static Block *new_small_block(size_t size_class, Contents contents) {
  Block *block = pg_heap.free;
  if (block) {
    pg_heap.free = block->next_open;
  } else {
    block = pg_checked(calloc(1, sizeof *block));
    block->start = pg_fresh_block_memory();
    pg_map_pages(block->start, BLOCK_SIZE - 1, block);
    ASAN_POISON_MEMORY_REGION(block->start, BLOCK_SIZE);
  }
  block->cell_size = cell_size_of(size_class);
  block->cells = BLOCK_SIZE / block->cell_size;
  block->size = block->cells * block->cell_size;
  block->start = block->start - (Word)block->start % BLOCK_SIZE + stagger(BLOCK_SIZE - block->size);
  block->reciprocal = UINT32_MAX / block->cell_size + 1;
  block->size_class = size_class;
  block->contents = contents;
  block->next_open = NULL;
  block->next = pg_heap.small;
  return pg_heap.small = block;
}

// Finds a class its next run of free cells, and takes the first.
void *pg_refill(uint64_t size_class, uint64_t contents) {
  if (pg_heap.budget <= 0 || pg_heap.is_stressed) pg_collect_if_due();
  Supply *supply = &pg_heap.supplies[size_class][contents];
  for (;; *supply = (Supply){.open = supply->open->next_open}) {
    if (!supply->open) supply->open = new_small_block(size_class, contents);
    const Block *block = supply->open;
    size_t first = next_cell(block, supply->cell, false);
    if (first == block->cells) continue;
    supply->cell = pg_heap.is_stressed ? first + 1 : next_cell(block, first, true);
    char *start = cell_at(block, first), *end = cell_at(block, supply->cell);
    ASAN_UNPOISON_MEMORY_REGION(start, end - start);
    pg_heap.budget -= end - start;
    pg_runs[size_class][contents] = (Run){start + block->cell_size, end};
    return start;
  }
}

static void *place_large(Block *block, char *start, size_t size) {
  pg_heap.budget -= size - block->size;
  block->start = pg_checked(start);
  block->size = size;
  block->cell_size = size & -sizeof(Word);
  block->cells = 1;
  pg_map_pages(start, size, block);
  pg_prefer_huge_pages(start, size + LARGE_PADDING);
  return start;
}

static void *allocate_large(size_t size, Contents contents) {
  pg_collect_if_due();
  Block *block = pg_checked(calloc(1, sizeof *block));
  block->contents = contents;
  block->next = pg_heap.large;
  pg_heap.large = block;
  size_t padded = size + LARGE_PADDING;
  return place_large(block, contents == NO_POINTERS ? malloc(padded) : calloc(1, padded), size);
}

// Leaves the block for the next sweep to find empty.
void pg_free_large(Block *block) {
  if (block->size == 0) return;
  pg_map_pages(block->start, block->size, NULL);
  free(block->start);
  block->size = 0;
  block->marks[0] = 0;
}

// Allocates any size. Room for pointers is cleared, so that what was there keeps nothing alive.
void *pg_allocate(uint64_t size, uint64_t contents) {
  if (size > MAX_CELL) return allocate_large(size, contents);
  size_t size_class = class_of(size), cell_size = cell_size_of(size_class);
  Run *run = &pg_runs[size_class][contents];
  char *cell = run->next;
  if (cell == run->end) {
    cell = pg_refill(size_class, contents);
  } else {
    run->next += cell_size;
  }
  return contents == NO_POINTERS ? cell : memset(cell, 0, cell_size);
}

// Gives memory that has a single owner a greater size, keeping old_size bytes. The
// owner may have given up the start of what it was allocated.
void *pg_enlarge(void *old, size_t old_size, size_t size, Contents contents) {
  if (old_size <= MAX_CELL || block_at((Word)old)->start != old) {
    void *fresh = pg_allocate(size, contents);
    if (old_size > 0) memcpy(fresh, old, old_size);
    pg_release(old, old_size);
    return fresh;
  }
  pg_collect_if_due();
  Block *block = block_at((Word)old);
  size_t had = block->size;
  if (size <= had) return old;
  pg_map_pages(old, had, NULL);
  char *start = place_large(block, realloc(old, size + LARGE_PADDING), size);
  if (contents != NO_POINTERS) memset(start + had, 0, size - had);
  return start;
}

// Frees memory that has a single owner ahead of the collector, if it is large.
void pg_release(void *old, size_t size) {
  if (size <= MAX_CELL) return;
  Block *block = block_at((Word)old);
  pg_heap.budget += block->size;
  pg_free_large(block);
}
