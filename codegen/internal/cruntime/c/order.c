// Ordering and sorting. Recursion here follows a type, never the data.
#include "text.h"

#include <stdlib.h>

#define SIGN_BIT ((Word)1 << 63)

enum { UNORDERED = 2, SHORT_RUN = 16, MIN_RADIX_COUNT = 256 };

static int sign_of(int64_t n) { return (n > 0) - (n < 0); }

// Returns bits whose unsigned order is that of floats, with one zero and NaN last.
static Word float_rank(Word bits) {
  double x = as_float(bits);
  if (x != x) return UINT64_MAX;
  return x == 0 ? SIGN_BIT : x < 0 ? ~bits : bits | SIGN_BIT;
}

// Gives -1, 0 or 1. At a NaN it gives UNORDERED, unless the order must be total.
static int compare(Value x, Value y, bool total) {
  x = unboxed(x);
  y = unboxed(y);
  if (x.type != y.type) return x.type < y.type ? -1 : 1;
  const Type *type = type_at(x.type);
  const void *left = (const void *)x.word, *right = (const void *)y.word;
  int order = 0;
  switch (type->kind) {
  case KIND_F64: {
    Word a = float_rank(x.word), b = float_rank(y.word);
    return !total && MAX(a, b) == UINT64_MAX ? UNORDERED : (a > b) - (a < b);
  }
  case KIND_INTEGER: return sign_of(pg_integer_compare(x.word, y.word));
  case KIND_STRING:
  case KIND_BYTES: return sign_of(pg_text_compare(left, right));
  case KIND_RECORD:
    for (size_t i = 0; !order && i < type->field_count; i++) order = compare(field_at(left, i), field_at(right, i), total);
    return order;
  case KIND_LIST: {
    int64_t a = ((const List *)left)->length, b = ((const List *)right)->length;
    for (int64_t i = 0; !order && i < MIN(a, b); i++) order = compare(item_at(left, i), item_at(right, i), total);
    return order ? order : sign_of(a - b);
  }
  default: return ((int64_t)x.word > (int64_t)y.word) - ((int64_t)x.word < (int64_t)y.word);
  }
}

int64_t pg_value_order(const List *x, const List *y) {
  return compare((Value){(Word)x, x->header.type}, (Value){(Word)y, y->header.type}, false);
}

typedef bool Precedes(Pair x, Pair y, TypeId type);

INLINE void insertion_sort(Pair *pairs, size_t count, Precedes *precedes, TypeId type) {
  for (size_t i = 1; i < count; i++) {
    Pair moving = pairs[i];
    size_t j = i;
    for (; j > 0 && precedes(moving, pairs[j - 1], type); j--) pairs[j] = pairs[j - 1];
    pairs[j] = moving;
  }
}

INLINE void merge(Pair *to, const Pair *left, const Pair *middle, const Pair *end, Precedes *precedes, TypeId type) {
  const Pair *right = middle;
  while (left < middle && right < end) {
    bool takes_right = precedes(*right, *left, type);
    *to++ = *(takes_right ? right : left);
    right += takes_right;
    left += !takes_right;
  }
  memcpy(to, left, (middle - left) * sizeof(Pair));
  memcpy(to + (middle - left), right, (end - right) * sizeof(Pair));
}

INLINE void merge_sort(Pair *pairs, size_t count, Precedes *precedes, TypeId type) {
  for (size_t i = 0; i < count; i += SHORT_RUN) insertion_sort(pairs + i, MIN(SHORT_RUN, count - i), precedes, type);
  if (count <= SHORT_RUN) return;
  Pair *spare = pg_checked(malloc(count * sizeof(Pair))), *from = pairs, *to = spare;
  for (size_t run = SHORT_RUN; run < count; run *= 2) {
    for (size_t i = 0; i < count; i += 2 * run) {
      merge(to + i, from + i, from + MIN(i + run, count), from + MIN(i + 2 * run, count), precedes, type);
    }
    Pair *merged = to;
    to = from;
    from = merged;
  }
  if (from == spare) memcpy(pairs, spare, count * sizeof(Pair));
  free(spare);
}

static bool key_precedes(Pair x, Pair y, TypeId type) {
  return compare((Value){x.key, type}, (Value){y.key, type}, true) < 0;
}

void pg_sort_by_key(Pair *pairs, size_t count, TypeId key_type) { merge_sort(pairs, count, key_precedes, key_type); }

// Returns bits whose unsigned order is that of the items, as far as they go: of a
// text they are the first bytes.
INLINE Word rank_of(Word item, TypeId type) {
  if (type == KIND_F64) return float_rank(item);
  if (type != KIND_STRING && type != KIND_BYTES) return holds_pointers(type_at(type)) ? 0 : item ^ SIGN_BIT;
  const Text *text = (const Text *)item;
  Word first = 0;
  put_bytes((char *)&first, text->bytes, MIN(text->size, sizeof first));
  return __builtin_bswap64(first);
}

// The key is the rank of the value.
static inline bool rank_precedes(Pair x, Pair y, TypeId type) {
  if (LIKELY(x.key != y.key)) return x.key < y.key;
  return x.value != y.value && compare((Value){x.value, type}, (Value){y.value, type}, true) < 0;
}

// Sorts I64s or F64s by the bytes of their ranks, skipping those that never differ.
INLINE void radix_sort(Word *items, size_t count, TypeId type) {
  Word least = UINT64_MAX, varying = 0;
  for (size_t i = 0; i < count; i++) least = MIN(least, type == KIND_F64 ? float_rank(items[i]) : items[i] ^ SIGN_BIT);
#define RANK(item) ((type == KIND_F64 ? float_rank(item) : (item) ^ SIGN_BIT) - least)
  for (size_t i = 0; i < count; i++) varying |= RANK(items[i]);
  Word *spare = pg_checked(malloc(count * sizeof(Word))), *from = items, *to = spare;
  for (int shift = 0; shift < 64; shift += 8) {
    if ((uint8_t)(varying >> shift) == 0) continue;
    uint32_t starts[256 + 1] = {0};
    for (size_t i = 0; i < count; i++) starts[(uint8_t)(RANK(from[i]) >> shift) + 1]++;
    for (size_t digit = 1; digit < 256; digit++) starts[digit] += starts[digit - 1];
    for (size_t i = 0; i < count; i++) to[starts[(uint8_t)(RANK(from[i]) >> shift)]++] = from[i];
    Word *sorted = to;
    to = from;
    from = sorted;
  }
#undef RANK
  if (from == spare) memcpy(items, spare, count * sizeof(Word));
  free(spare);
}

static void sort_by_rank(List *list) {
  TypeId type = type_of(list)->elem;
  size_t size = item_size(list), count = list->length;
  Pair few[SHORT_RUN], *pairs = count <= SHORT_RUN ? few : pg_checked(malloc(count * sizeof(Pair)));
  for (size_t i = 0; i < count; i++) {
    Word item = load_item(list->items, size, i);
    pairs[i] = (Pair){rank_of(item, type), item};
  }
  merge_sort(pairs, count, rank_precedes, type);
  for (size_t i = 0; i < count; i++) store_item(list->items, size, i, pairs[i].value);
  if (pairs != few) free(pairs);
}

List *pg_list_sorted(const List *list) {
  List *sorted = pg_list_slice(list, 0, list->length);
  TypeId type = type_of(list)->elem;
  if (sorted->length >= MIN_RADIX_COUNT && type == KIND_I64) {
    radix_sort(sorted->items, sorted->length, KIND_I64);
  } else if (sorted->length >= MIN_RADIX_COUNT && type == KIND_F64) {
    radix_sort(sorted->items, sorted->length, KIND_F64);
  } else {
    sort_by_rank(sorted);
  }
  return sorted;
}
