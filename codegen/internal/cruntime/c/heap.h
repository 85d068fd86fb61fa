// The collected heap: generational mark and sweep, moving nothing.
//
// Small objects are cells in blocks of one size class, and a large object is a
// block of its own, from malloc. Every word of the stack, the registers, the roots
// and the objects that may hold pointers keeps alive the cell that it points into,
// if any; so the collector needs no types, and C code needs no care beyond keeping
// a pointer. Sweeping touches no cell: allocation looks for runs of unmarked ones.
//
// A cell that is marked is old, and stays marked until a full collection. Others
// trace only the young. They need no write barrier, because a block says whether
// its objects can come to point at younger ones, and all such old ones are scanned.
#ifndef PG_HEAP_H
#define PG_HEAP_H

#include "process.h"

#include <string.h>

#ifdef PG_ASAN
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
#endif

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
  char *start; // of the first cell
  size_t size; // of all the cells; 0 while the block is free
  size_t cell_size;
  uint32_t reciprocal; // 2^32 / cell_size, rounded up; 0 for a large object
  uint16_t cells;
  uint8_t size_class;
  uint8_t contents;
  uint64_t marks[MARK_WORDS];
  struct Block *next;      // among all the small blocks, or all the large
  struct Block *next_open; // among the free blocks, or those of a class that have room
} Block;

// Returns the first cell from a given one whose mark is as wanted, or the number of cells.
static inline size_t next_cell(const Block *block, size_t cell, bool marked) {
  for (; cell < block->cells; cell = (cell | 63) + 1) {
    uint64_t marks = block->marks[cell / 64];
    uint64_t wanted = (marked ? marks : ~marks) >> cell % 64;
    if (wanted) return MIN(cell + __builtin_ctzll(wanted), block->cells);
  }
  return block->cells;
}

static inline char *cell_at(const Block *block, size_t cell) { return block->start + cell * block->cell_size; }

// The blocks of one class that may have free cells, and how far the first is used up.
typedef struct {
  Block *open;
  size_t cell;
} Supply;

typedef struct {
  Supply supplies[SIZE_CLASSES][CONTENTS_KINDS];
  Block *small, *large, *free;
  int64_t budget; // the bytes to allocate before the next collection
  bool is_stressed;
} Heap;

extern Heap pg_heap;

// pages.c. The block of each page, by the upper and then the lower half of its address.
enum { REGIONS = 1 << 16 };
extern Block **pg_regions[REGIONS];
void pg_map_pages(const char *start, size_t size, Block *block);
void pg_prefer_huge_pages(char *start, size_t size);
char *pg_fresh_block_memory(void);

static inline Block *block_at(Word address) {
  if (address >> 32 >= REGIONS) return NULL;
  Block **pages = pg_regions[address >> 32];
  return pages ? pages[(uint32_t)address >> PAGE_BITS] : NULL;
}

// mark.c. Marks all that is reachable and not yet marked; returns the size of the stack.
size_t pg_mark(bool has_old);

// collect.c
void pg_collect_if_due(void);

// allocate.c
void *pg_enlarge(void *old, size_t old_size, size_t size, Contents contents);
void pg_release(void *old, size_t size);
void pg_free_large(Block *block);

// Allocates from MIN_CELL to MAX_INLINE_SIZE bytes as generated code does, without clearing them.
INLINE void *allocate_small(size_t size, Contents contents) {
  size_t size_class = (size + 7) / 8;
  Run *run = &pg_runs[size_class][contents];
  char *cell = run->next;
  if (UNLIKELY(cell == run->end)) return pg_refill(size_class, contents);
  run->next = cell + size_class * 8;
  return cell;
}

#endif
