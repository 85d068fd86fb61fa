// Maps and sets. The entries lie in order of insertion, and are found through
// twice as many slots, probed linearly from the top bits of a hash. A slot holds an
// entry's number plus one in its low bits and the rest of the hash above them, so
// a probe seldom looks at a wrong entry. The last entry is never a deleted one.
#include "text.h"

enum { EMPTY = 0, MIN_BITS = 3, MAX_BITS = 31 };
#define VACATED UINT32_MAX

// Each way of comparing keys gets its own copy of the probing loops.
typedef enum { BY_WORD, BY_TEXT, BY_TYPE } Keying;

static Keying keying_of(const Table *table) {
  const Type *key = type_at(type_of(table)->key);
  if (key->kind == KIND_STRING || key->kind == KIND_BYTES) return BY_TEXT;
  return key->kind == KIND_F64 || holds_pointers(key) ? BY_TYPE : BY_WORD;
}

INLINE uint32_t hash_key(const Table *table, Word key, Keying keying) {
  if (keying == BY_WORD) return hash_word(key ^ pg_hash_seeds[0]);
  return keying == BY_TEXT ? hash_text((Text *)key) : pg_hash((Value){key, type_of(table)->key});
}

INLINE bool same_key(const Table *table, Word x, Word y, Keying keying) {
  if (keying == BY_WORD) return x == y;
  if (keying == BY_TEXT) return texts_equal((const Text *)x, (const Text *)y);
  TypeId type = type_of(table)->key;
  return pg_equal((Value){x, type}, (Value){y, type});
}

static uint32_t mask_of(const Table *table) { return ((uint32_t)1 << table->bits) - 1; }

static uint32_t home_of(const Table *table, uint32_t hash) { return hash >> (32 - table->bits); }

// Finds a key's entry and slot.
INLINE Word *probe(const Table *table, Word key, uint32_t hash, Keying keying, uint32_t **slot) {
  uint32_t mask = mask_of(table), tag = hash << table->bits;
  for (uint32_t i = home_of(table, hash); table->slots[i] != EMPTY; i = (i + 1) & mask) {
    uint32_t number = table->slots[i] ^ tag;
    if (number >= mask) continue; // another hash, or vacated
    Word *entry = &table->entries[(size_t)(number - 1) * table->width];
    if (LIKELY(same_key(table, entry[0], key, keying))) return *slot = &table->slots[i], entry;
  }
  return NULL;
}

// Gives a slot to the entry at an index.
INLINE void enter(Table *table, uint32_t hash, uint32_t index) {
  uint32_t i = home_of(table, hash);
  while (table->slots[i] != EMPTY && table->slots[i] != VACATED) i = (i + 1) & mask_of(table);
  table->slots[i] = hash << table->bits | (index + 1);
}

static size_t capacity_of(const Table *table) { return table->entries ? (size_t)1 << (table->bits - 1) : 0; }

static void drop_deleted(Table *table) {
  size_t size = table->width * sizeof(Word), kept = 0;
  for (size_t i = 0; i < table->used; i++) {
    if (!table->gaps->at[i]) memmove(&table->entries[kept++ * table->width], &table->entries[i * table->width], size);
  }
  memset(&table->entries[kept * table->width], 0, (table->used - kept) * size);
  table->used = kept;
  table->gaps = NULL;
}

static void resize_entries(Table *table, size_t capacity) {
  const Type *type = type_of(table);
  Contents contents = contents_for(holds_pointers(type_at(type->key)) || holds_pointers(type_at(type->elem)));
  size_t size = table->width * sizeof(Word), old_capacity = capacity_of(table);
  if (capacity > old_capacity) {
    table->entries = pg_enlarge(table->entries, old_capacity * size, capacity * size, contents);
  } else if (capacity < old_capacity) {
    Word *entries = pg_allocate(capacity * size, contents);
    table->entries = memcpy(entries, table->entries, table->used * size);
  }
}

// Closes the gaps, and makes room for half as many entries again, or more.
static NOINLINE void rebuild(Table *table) {
  uint32_t bits = MIN_BITS;
  while ((size_t)1 << (bits - 1) <= (size_t)table->length + table->length / 2) bits++;
  if (bits > MAX_BITS) pg_out_of_memory(pg_at);
  if (table->gaps) drop_deleted(table);
  resize_entries(table, (size_t)1 << (bits - 1));
  if (bits != table->bits) {
    pg_release(table->slots, sizeof(uint32_t) << table->bits);
    table->slots = pg_allocate(sizeof(uint32_t) << bits, NO_POINTERS);
    table->bits = bits;
  }
  memset(table->slots, EMPTY, sizeof(uint32_t) << bits);
  table->spare = capacity_of(table) - table->used;
  Keying keying = keying_of(table);
  for (size_t i = 0; i < table->used; i++) enter(table, hash_key(table, table->entries[i * table->width], keying), i);
}

static NOINLINE Word *append(Table *table, Word key, uint32_t hash) {
  if (table->spare == 0) rebuild(table);
  table->spare--;
  table->length++;
  enter(table, hash, table->used);
  Word *entry = &table->entries[(size_t)table->used++ * table->width];
  entry[0] = key;
  return entry;
}

INLINE Word *find(const Table *table, Word key, Keying keying) {
  uint32_t *slot;
  return probe(table, key, hash_key(table, key, keying), keying, &slot);
}

INLINE Word *add(Table *table, Word key, Keying keying) {
  uint32_t hash = hash_key(table, key, keying), *slot;
  Word *entry = probe(table, key, hash, keying, &slot);
  return entry ? entry : append(table, key, hash);
}

Table *pg_table_new(Word type) {
  static uint32_t no_slots[2];
  if (UNLIKELY(!pg_hash_seeds[0])) pg_seed_hashes();
  Table *table = allocate_small(sizeof *table, ANY_POINTERS);
  *table = (Table){.header = {type, 0}, .bits = 1, .width = type_at(type)->kind == KIND_MAP ? 2 : 1, .slots = no_slots};
  return table;
}

Word *pg_table_find_word(const Table *table, Word key) { return find(table, key, BY_WORD); }
Word *pg_table_find_text(const Table *table, Word key) { return find(table, key, BY_TEXT); }
Word *pg_table_find_any(const Table *table, Word key) { return find(table, key, BY_TYPE); }
Word *pg_table_find(const Table *table, Word key) { return find(table, key, keying_of(table)); }

Word *pg_table_add_word(Table *table, Word key) { return add(table, key, BY_WORD); }
Word *pg_table_add_text(Table *table, Word key) { return add(table, key, BY_TEXT); }
Word *pg_table_add_any(Table *table, Word key) { return add(table, key, BY_TYPE); }

static void remove_entry(Table *table, size_t index) {
  size_t gaps_size = sizeof(Gaps) + capacity_of(table);
  if (!table->gaps) table->gaps = memset(pg_allocate(gaps_size, NO_POINTERS), 0, gaps_size);
  Gaps *gaps = table->gaps;
  gaps->at[index] = true;
  memset(&table->entries[index * table->width], 0, table->width * sizeof(Word));
  table->length--;
  while (table->used > 0 && gaps->at[table->used - 1]) gaps->at[--table->used] = false;
  if (table->used == 0) gaps->leading = 0;
  while (gaps->at[gaps->leading]) gaps->leading++;
  // Walking a table must cost in proportion to its length.
  if (table->length + 8 < table->used / 4) rebuild(table);
}

void pg_table_delete(Table *table, Word key) {
  Keying keying = keying_of(table);
  uint32_t *slot;
  Word *entry = probe(table, key, hash_key(table, key, keying), keying, &slot);
  if (!entry) return;
  size_t index = (*slot & mask_of(table)) - 1;
  *slot = VACATED;
  remove_entry(table, index);
}

Word pg_table_pop_key(Table *table) {
  Word key = entry_at(table, table->used - 1)[0];
  size_t length = table->length;
  pg_table_delete(table, key);
  // A key that holds a NaN is not found. Its slot stays, and must not lead to another entry.
  if (table->length == length) {
    remove_entry(table, table->used - 1);
    rebuild(table);
  }
  return key;
}

Word pg_map_last_value(const Table *table) { return entry_at(table, table->used - 1)[1]; }

int64_t pg_table_next(const Table *table, int64_t cursor) {
  cursor++;
  if (table->gaps) cursor = MAX(cursor, (int64_t)table->gaps->leading);
  while (cursor < table->used && !entry_at(table, cursor)) cursor++;
  return cursor < table->used ? cursor : -1;
}

Word pg_table_key_at(const Table *table, int64_t cursor) { return table->entries[cursor * table->width]; }

Word pg_map_value_at(const Table *table, int64_t cursor) { return table->entries[cursor * table->width + 1]; }

static List *column(TypeId type, const Table *table, size_t part) {
  List *list = pg_list_new(type, table->length);
  size_t size = item_size(list), count = 0;
  for (size_t i = 0; i < table->used; i++) {
    const Word *entry = entry_at(table, i);
    if (entry) store_item(list->items, size, count++, entry[part]);
  }
  return list;
}

List *pg_table_keys(Word type, const Table *table) { return column(type, table, 0); }

List *pg_map_values(Word type, const Table *table) { return column(type, table, 1); }

static void put_all(Table *to, const Table *from) {
  Keying keying = keying_of(to);
  for (size_t i = 0; i < from->used; i++) {
    const Word *entry = entry_at(from, i);
    if (!entry) continue;
    Word *added = add(to, entry[0], keying);
    if (to->width == 2) added[1] = entry[1];
  }
}

Table *pg_table_merge(const Table *x, const Table *y) {
  Table *merged = pg_table_new(x->header.type);
  put_all(merged, x);
  put_all(merged, y);
  return merged;
}
