// Values with their types, and what the runtime's files offer one another.
#ifndef PG_VALUE_H
#define PG_VALUE_H

#include "heap.h"

enum { MAX_LENGTH = INT32_MAX };

typedef unsigned __int128 Wide;

typedef struct {
  Word word;
  TypeId type;
} Value;

static inline const Type *type_at(TypeId id) { return &pg_program.types[id]; }

static inline const Type *type_of(const void *object) { return type_at(((const Header *)object)->type); }

static inline const Field *fields_of(const Type *type) { return &pg_program.fields[type->fields]; }

static inline bool holds_pointers(const Type *type) { return type->kind >= KIND_INTEGER && type->kind != KIND_ENUM; }

static inline Contents contents_for(bool pointers) { return pointers ? ANY_POINTERS : NO_POINTERS; }

static inline double as_float(Word bits) {
  double x;
  memcpy(&x, &bits, sizeof x);
  return x;
}

static inline Word float_bits(double x) {
  Word bits;
  memcpy(&bits, &x, sizeof bits);
  return bits;
}

// Returns what a Dyn holds, and any other value as it is.
static inline Value unboxed(Value value) {
  if (value.type != KIND_DYN) return value;
  Dyn dyn = value.word;
  if (dyn & TAG_INTEGER) return (Value){dyn, KIND_INTEGER};
  if (dyn & TAG_I64) return (Value){(int64_t)dyn >> 2, KIND_I64};
  if (dyn & TAG_IMMEDIATE) return (Value){dyn >> 32, (uint32_t)dyn >> 3};
  TypeId type = ((const Header *)dyn)->type;
  return (Value){type == KIND_I64 || type == KIND_F64 ? ((const Box *)dyn)->bits : dyn, type};
}

static inline size_t item_size(const List *list) { return type_at(type_of(list)->elem)->size; }

static inline Word load_item(const void *items, size_t size, size_t i) {
  if (size == 8) return ((const Word *)items)[i];
  return size == 4 ? ((const uint32_t *)items)[i] : ((const uint8_t *)items)[i];
}

static inline void store_item(void *items, size_t size, size_t i, Word item) {
  if (size == 8) {
    ((Word *)items)[i] = item;
  } else if (size == 4) {
    ((uint32_t *)items)[i] = (uint32_t)item;
  } else {
    ((uint8_t *)items)[i] = (uint8_t)item;
  }
}

static inline Value item_at(const List *list, size_t i) {
  return (Value){load_item(list->items, item_size(list), i), type_of(list)->elem};
}

static inline Value field_at(const Record *record, size_t i) {
  return (Value){record->fields[i], fields_of(type_of(record))[i].type};
}

// Appends to a list whose items are words.
static inline void append_word(List *list, Word item) {
  if (list->length == list->capacity) pg_list_grow(list);
  ((Word *)list->items)[list->length++] = item;
}

// Returns null for an entry that was deleted.
static inline Word *entry_at(const Table *table, size_t i) {
  return table->gaps && table->gaps->at[i] ? NULL : &table->entries[i * table->width];
}

static inline size_t checked_length(Wide length) {
  if (UNLIKELY(length > MAX_LENGTH)) pg_out_of_memory(pg_at);
  return (size_t)length;
}

// throw.c. These raise a fault at pg_at, and return null if that returns at all.
void *pg_fault(FaultKind kind, const char *message);
bool pg_check_slice(int64_t lo, int64_t hi, int64_t length);

// equal.c and order.c
typedef struct {
  Word key, value;
} Pair;

bool pg_equal(Value x, Value y);
void pg_sort_by_key(Pair *pairs, size_t count, TypeId key_type);

// hash.c
#define GOLDEN_RATIO 0x9e3779b97f4a7c15u
extern Word pg_hash_seeds[2];
void pg_seed_hashes(void);
uint32_t pg_hash_text(Text *text);
uint32_t pg_hash(Value key);

// With one multiplication, keys in steps of some sizes, such as 31, crowd together.
static inline uint32_t hash_word(Word word) {
  word *= GOLDEN_RATIO;
  return (word ^ word >> 32) * GOLDEN_RATIO >> 32;
}

static inline uint32_t hash_text(Text *text) { return text->header.extra ? text->header.extra : pg_hash_text(text); }

// table.c
Word *pg_table_find(const Table *table, Word key);

// list.c
void pg_repeat_bytes(char *to, size_t total, const char *unit, size_t size);

#endif
