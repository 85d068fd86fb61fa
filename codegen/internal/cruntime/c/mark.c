// Marking, with a stack of its own so that data of any depth is safe.
#include "heap.h"

#include <stdlib.h>

typedef struct {
  const Word *start, *end;
} Range;

typedef struct {
  Range *ranges;
  size_t count, capacity;
} Pending;

// A long range is scanned in slices, which keeps the pending ranges few.
enum { SLICE_WORDS = 128 };

static Pending kept;

static NOINLINE Pending widen(Pending pending) {
  pending.capacity = MAX(pending.capacity * 2, 8 * SLICE_WORDS);
  pending.ranges = pg_checked(realloc(pending.ranges, pending.capacity * sizeof(Range)));
  return pending;
}

// Marks the cell that a word points into, and returns what must be scanned for it.
INLINE Range mark_word(Word word) {
  Block *block = block_at(word);
  if (!block) return (Range){0};
  size_t offset = word - (Word)block->start;
  if (offset >= block->size) return (Range){0};
  size_t cell = offset * block->reciprocal >> 32;
  uint64_t *marks = &block->marks[cell / 64], bit = (uint64_t)1 << cell % 64;
  if (*marks & bit) return (Range){0};
  *marks |= bit;
  if (block->contents == NO_POINTERS) return (Range){0};
  const char *start = cell_at(block, cell);
  return (Range){(const Word *)start, (const Word *)(start + block->cell_size)};
}

__attribute__((no_sanitize_address)) static void mark_from(const Word *start, const Word *end) {
  Pending pending = kept;
  for (Range range = {start, end};; range = pending.ranges[--pending.count]) {
    if (UNLIKELY(pending.capacity - pending.count <= SLICE_WORDS)) pending = widen(pending);
    if (UNLIKELY(range.end - range.start > SLICE_WORDS)) {
      pending.ranges[pending.count++] = (Range){range.start + SLICE_WORDS, range.end};
      range.end = range.start + SLICE_WORDS;
    }
    for (const Word *word = range.start; word < range.end; word++) {
      Range found = mark_word(*word);
      if (!found.start) continue;
      __builtin_prefetch(found.start);
      pending.ranges[pending.count++] = found;
    }
    if (pending.count == 0) break;
  }
  kept = pending;
}

// Marks from the old objects that may have been changed to point at young ones.
static void mark_from_old(const Block *blocks) {
  for (const Block *block = blocks; block; block = block->next) {
    if (block->contents != ANY_POINTERS) continue;
    for (size_t cell = 0, end; (cell = next_cell(block, cell, true)) < block->cells; cell = end) {
      end = next_cell(block, cell, false);
      mark_from((const Word *)cell_at(block, cell), (const Word *)cell_at(block, end));
    }
  }
}

static NOINLINE size_t mark_stack(void) {
  const char *here = __builtin_frame_address(0);
  mark_from((const Word *)here, (const Word *)pg_stack_top);
  return pg_stack_top - here;
}

NOINLINE size_t pg_mark(bool has_old) {
  if (has_old) {
    mark_from_old(pg_heap.small);
    mark_from_old(pg_heap.large);
  }
  __builtin_unwind_init(); // puts the registers that callers rely on in this frame
  size_t stack_size = mark_stack();
  mark_from(&pg_thrown, &pg_thrown + 1);
  for (Word *const *root = pg_program.roots; *root; root++) mark_from(*root, *root + 1);
  return stack_size;
}
