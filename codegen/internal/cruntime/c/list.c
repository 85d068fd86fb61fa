// Lists. Indexing, appending and popping are generated code.
#include "value.h"

// Items that lie apart from their list have a spare byte, so that a pointer to
// their end, which a loop may be left with, keeps them alive.
enum { SPARE = 1 };

// A list this long has its items apart, whatever their size.
enum { SHORT_QUEUE = MAX_INLINE_SIZE };

static char *item_address(const List *list, size_t i) { return (char *)list->items + i * item_size(list); }

static void copy_items(List *to, size_t at, const List *from, size_t start, size_t count) {
  memmove(item_address(to, at), item_address(from, start), count * item_size(to));
}

List *pg_list_new(Word type, int64_t length) {
  const Type *elem = type_at(type_at(type)->elem);
  size_t size = checked_length(length) * elem->size;
  bool is_inline = size <= MAX_INLINE_SIZE - sizeof(List);
  void *items = is_inline ? NULL : pg_allocate(size + SPARE, contents_for(holds_pointers(elem)));
  List *list = allocate_small(sizeof(List) + (is_inline ? size : 0), ANY_POINTERS);
  *list = (List){{type, 0}, length, length, items};
  if (is_inline && size > 0) {
    list->items = list + 1;
    ((Word *)list->items)[(size - 1) / sizeof(Word)] = 0;
  } else if (is_inline) {
    list->items = list; // not just past it, which would keep the next cell alive
  }
  return list;
}

List *pg_list_of(Word type, int64_t length, const void *items) {
  List *list = pg_list_new(type, length);
  memcpy(list->items, items, length * item_size(list));
  return list;
}

static void reserve(List *list, size_t length) {
  if (length <= list->capacity) return;
  const Type *elem = type_at(type_of(list)->elem);
  // Sizes are powers of two where they can be, so that they fill their cells.
  size_t needed = MAX(checked_length(length) * elem->size + SPARE, 32);
  size_t size = (size_t)2 << (63 - __builtin_clzll(MAX(needed, list->capacity * (size_t)elem->size * 3 / 2) - 1));
  size_t old_size = list->capacity * (size_t)elem->size;
  void *old = list->items;
  list->items = pg_enlarge(old, old_size, size, contents_for(holds_pointers(elem)));
  list->capacity = MIN((size - SPARE) >> __builtin_ctz(elem->size), MAX_LENGTH);
  if (old == list + 1) memset(old, 0, old_size);
}

void pg_list_grow(List *list) { reserve(list, (size_t)list->length + 1); }

// Makes room for count items in place of those from lo up to hi.
static void open_gap(List *list, size_t lo, size_t hi, size_t count) {
  size_t old_length = list->length, length = old_length - (hi - lo) + count;
  reserve(list, length);
  copy_items(list, lo + count, list, hi, old_length - hi);
  if (length < old_length) memset(item_address(list, length), 0, (old_length - length) * item_size(list));
  list->length = length;
}

void pg_list_insert(List *list, int64_t i, Word item) {
  open_gap(list, i, i, 1);
  store_item(list->items, item_size(list), i, item);
}

void pg_list_remove_at(List *list, int64_t i) {
  if (i > 0 || list->length < SHORT_QUEUE) {
    open_gap(list, i, i + 1, 0);
    return;
  }
  // Stepping past the first item lets a list serve as a queue.
  store_item(list->items, item_size(list), 0, 0);
  list->items = item_address(list, 1);
  list->length--;
  list->capacity--;
}

List *pg_list_slice(const List *list, int64_t lo, int64_t hi) {
  if (!pg_check_slice(lo, hi, list->length)) return NULL;
  List *slice = pg_list_new(list->header.type, hi - lo);
  copy_items(slice, 0, list, lo, hi - lo);
  return slice;
}

void pg_list_splice(List *list, int64_t lo, int64_t hi, const List *with) {
  if (!pg_check_slice(lo, hi, list->length)) return;
  if (with == list) with = pg_list_slice(list, 0, list->length);
  open_gap(list, lo, hi, with->length);
  copy_items(list, lo, with, 0, with->length);
}

List *pg_list_concat(const List *x, const List *y) {
  List *both = pg_list_new(x->header.type, (int64_t)x->length + y->length);
  copy_items(both, 0, x, 0, x->length);
  copy_items(both, x->length, y, 0, y->length);
  return both;
}

// Fills total bytes, a multiple of size, with copies of a unit.
void pg_repeat_bytes(char *to, size_t total, const char *unit, size_t size) {
  enum { CACHED = 16 << 10 };
  if (total == 0) return;
  if (memcmp(unit, unit + 1, size - 1) == 0) { // one byte throughout, as in zeros
    memset(to, unit[0], total);
    return;
  }
  memcpy(to, unit, size);
  for (size_t done = size; done < total; done += size) {
    if (done <= CACHED) size = done;
    memcpy(to + done, to, MIN(size, total - done));
  }
}

List *pg_list_repeat(const List *list, int64_t count) {
  List *repeated = pg_list_new(list->header.type, checked_length((Wide)list->length * MAX(count, 0)));
  size_t size = item_size(list);
  pg_repeat_bytes(repeated->items, repeated->length * size, list->items, list->length * size);
  return repeated;
}

List *pg_list_reversed(const List *list) {
  size_t size = item_size(list), length = list->length;
  List *reversed = pg_list_new(list->header.type, length);
  for (size_t i = 0; i < length; i++) store_item(reversed->items, size, i, load_item(list->items, size, length - 1 - i));
  return reversed;
}
