// Memory from the system, and the way from an address to its block.
#include "heap.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { CHUNK_SIZE = 2 << 20 }; // a huge page

Block **pg_regions[REGIONS];

// Gives a block, or null, the pages from start up to and including start + size.
void pg_map_pages(const char *start, size_t size, Block *block) {
  enum { REGION_PAGES = 1 << (32 - PAGE_BITS) };
  Word last = ((Word)start + size) >> PAGE_BITS;
  for (Word page = (Word)start >> PAGE_BITS; page <= last; page++) {
    Block ***region = &pg_regions[page / REGION_PAGES];
    if (!*region) *region = pg_checked(calloc(REGION_PAGES, sizeof(Block *)));
    (*region)[page % REGION_PAGES] = block;
  }
}

static char *aligned_chunk(void) {
  char *mapped = mmap(NULL, 2 * CHUNK_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (mapped == MAP_FAILED) pg_out_of_memory(MAIN_PLACE);
  // The upper choice, so that chunks adjoin where addresses are handed out downward.
  size_t before = CHUNK_SIZE - (Word)mapped % CHUNK_SIZE;
  munmap(mapped, before);
  if (before < CHUNK_SIZE) munmap(mapped + before + CHUNK_SIZE, CHUNK_SIZE - before);
  return mapped + before;
}

// Asks for huge pages, which spare 511 faults in 512 and most misses of the TLB.
void pg_prefer_huge_pages(char *start, size_t size) {
#ifdef MADV_HUGEPAGE
  size_t before = (Word)start % (1 << PAGE_BITS);
  if (size >= CHUNK_SIZE) madvise(start - before, before + size, MADV_HUGEPAGE);
#else
  (void)start, (void)size;
#endif
}

char *pg_fresh_block_memory(void) {
  static char *chunk;
  static size_t left;
  if (left == 0) {
    bool is_first = !chunk;
    chunk = aligned_chunk();
    left = CHUNK_SIZE;
    if (!is_first) pg_prefer_huge_pages(chunk, CHUNK_SIZE); // a small program stays small
  }
  left -= BLOCK_SIZE;
  return chunk + left;
}
