// The collected heap: mark and sweep, moving nothing.
//
// Small objects are cells in blocks of one size class, and a large object is a
// block of its own, from malloc. Every word of the stack, the registers, the roots
// and the objects allocated as "scanned" keeps alive the cell that it points into,
// if any; so the collector needs no types, and C code needs no care beyond keeping
// a pointer. Sweeping touches no cell: allocation looks for runs of unmarked ones.
#ifndef PG_HEAP_H
#define PG_HEAP_H

#include "process.h"

#include <string.h>

enum {
  PAGE_BITS = 12,
  BLOCK_SIZE = 32 << 10,
  MIN_CELL = 16,
  MAX_CELL = 8 << 10,
  MARK_WORDS = BLOCK_SIZE / MIN_CELL / 64,
  // Classes go by 8 bytes up to MAX_INLINE_SIZE, and then four to each doubling.
  SIZE_CLASSES = MAX_INLINE_SIZE / 8 + 1 + 4 * 6,
};

typedef struct Block {
  char *start;
  size_t size; // of all the cells; 0 while the block is free
  size_t cell_size;
  uint32_t reciprocal; // 2^32 / cell_size, rounded up; 0 for a large object
  uint16_t cells;
  uint8_t size_class;
  bool scanned;
  uint64_t marks[MARK_WORDS];
  struct Block *next;      // among all the small blocks, or all the large
  struct Block *next_open; // among the free blocks, or those of a class that have room
} Block;

// pages.c. The block of each page, by the upper and then the lower half of its address.
enum { REGIONS = 1 << 16 };
extern Block **pg_regions[REGIONS];
void pg_map_pages(const char *start, size_t size, Block *block);
char *pg_fresh_block_memory(void);

static inline Block *block_at(Word address) {
  if (address >> 32 >= REGIONS) return NULL;
  Block **pages = pg_regions[address >> 32];
  return pages ? pages[(uint32_t)address >> PAGE_BITS] : NULL;
}

// mark.c. Marks all that is reachable, and returns the size of the stack.
size_t pg_mark(void);

// heap.c
void *pg_enlarge(void *old, size_t old_size, size_t size, bool scanned);
void pg_release(void *old, size_t size);

// Allocates from MIN_CELL to MAX_INLINE_SIZE bytes as generated code does, without clearing them.
INLINE void *allocate_small(size_t size, bool scanned) {
  size_t size_class = (size + 7) / 8;
  Run *run = &pg_runs[size_class][scanned];
  char *cell = run->next;
  if (UNLIKELY(cell == run->end)) return pg_refill(size_class, scanned);
  run->next = cell + size_class * 8;
  return cell;
}

#endif
