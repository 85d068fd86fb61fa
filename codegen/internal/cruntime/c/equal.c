// Deep equality, without recursion.
#include "text.h"

#include <stdlib.h>

// A pair of lists, tables or records whose parts are being compared.
typedef struct {
  Word x, y;
  size_t next, count;
} Frame;

// Cycles and sharing are cut short by a set of the pairs met. Holding only one pair
// in so many is enough, and keeps the set small: every so many steps it gains a
// pair, and there are only so many pairs.
enum { REMEMBER_EVERY = 32 };

typedef struct {
  Frame *frames;
  size_t depth, capacity;
  Pair *met;
  size_t met_count, met_capacity, steps;
  Frame first[16];
} Comparison;

static Pair *place_of(const Comparison *c, Pair pair) {
  size_t i = hash_word(pair.key ^ pair.value * GOLDEN_RATIO >> 7);
  for (;; i++) {
    Pair *place = &c->met[i & (c->met_capacity - 1)];
    if (!place->key || (place->key == pair.key && place->value == pair.value)) return place;
  }
}

static void remember(Comparison *c, Pair pair) {
  if (c->met_count++ * 4 >= c->met_capacity) {
    Pair *old = c->met;
    size_t old_capacity = c->met_capacity;
    c->met_capacity = MAX(old_capacity * 2, 64);
    c->met = pg_checked(calloc(c->met_capacity, sizeof(Pair)));
    for (size_t i = 0; i < old_capacity; i++) {
      if (old[i].key) *place_of(c, old[i]) = old[i];
    }
    free(old);
  }
  *place_of(c, pair) = pair;
}

static void descend(Comparison *c, Word x, Word y, size_t count) {
  if (count == 0 || (c->met && place_of(c, (Pair){x, y})->key)) return;
  if (++c->steps % REMEMBER_EVERY == 0) remember(c, (Pair){x, y});
  if (c->depth == c->capacity) {
    bool is_first = c->frames == c->first;
    c->frames = pg_checked(realloc(is_first ? NULL : c->frames, (c->capacity *= 2) * sizeof(Frame)));
    if (is_first) memcpy(c->frames, c->first, sizeof c->first);
  }
  c->frames[c->depth++] = (Frame){x, y, 0, count};
}

// Compares what can be seen at once, and leaves the parts for later.
INLINE bool begin(Comparison *c, Value x, Value y) {
  x = unboxed(x);
  y = unboxed(y);
  if (x.type != y.type) return false;
  const Type *type = type_at(x.type);
  switch (type->kind) {
  case KIND_F64: return as_float(x.word) == as_float(y.word);
  case KIND_INTEGER: return x.word == y.word || pg_integer_compare(x.word, y.word) == 0;
  case KIND_STRING:
  case KIND_BYTES: return texts_equal((const Text *)x.word, (const Text *)y.word);
  case KIND_LIST:
    descend(c, x.word, y.word, ((const List *)x.word)->length);
    return ((const List *)x.word)->length == ((const List *)y.word)->length;
  case KIND_MAP:
  case KIND_SET:
    descend(c, x.word, y.word, ((const Table *)x.word)->used);
    return ((const Table *)x.word)->length == ((const Table *)y.word)->length;
  case KIND_RECORD: descend(c, x.word, y.word, type->field_count); return !(type->flags & TYPE_UNEQUAL);
  default: return x.word == y.word && !(type->flags & TYPE_UNEQUAL);
  }
}

// Compares the next part of the innermost pair.
INLINE bool step(Comparison *c) {
  Frame *frame = &c->frames[c->depth - 1];
  const void *x = (const void *)frame->x, *y = (const void *)frame->y;
  size_t i = frame->next++;
  if (frame->next == frame->count) c->depth--;
  const Type *type = type_of(x);
  if (type->kind == KIND_RECORD) return begin(c, field_at(x, i), field_at(y, i));
  if (type->kind == KIND_LIST) return begin(c, item_at(x, i), item_at(y, i));
  const Word *entry = entry_at(x, i);
  if (!entry) return true;
  const Word *other = pg_table_find(y, entry[0]);
  return other && (type->kind == KIND_SET || begin(c, (Value){entry[1], type->elem}, (Value){other[1], type->elem}));
}

bool pg_equal(Value x, Value y) {
  Comparison c;
  memset(&c, 0, offsetof(Comparison, first));
  c.frames = c.first;
  c.capacity = sizeof c.first / sizeof *c.first;
  bool equal = begin(&c, x, y);
  while (equal && c.depth > 0) equal = step(&c);
  if (c.frames != c.first) free(c.frames);
  if (c.met) free(c.met);
  return equal;
}

Flag pg_value_equal(Dyn x, Dyn y) { return pg_equal((Value){x, KIND_DYN}, (Value){y, KIND_DYN}); }

int64_t pg_list_index_of(const List *list, Word item) {
  TypeId elem = type_of(list)->elem;
  bool by_word = elem != KIND_F64 && !holds_pointers(type_at(elem));
  size_t size = item_size(list);
  for (size_t i = 0; i < list->length; i++) {
    Word other = load_item(list->items, size, i);
    if (by_word ? other == item : pg_equal((Value){other, elem}, (Value){item, elem})) return i;
  }
  return -1;
}
