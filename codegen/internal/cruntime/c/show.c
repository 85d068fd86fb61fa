// Printing any value, without recursion. A record's own method can run the
// collector, so what is in progress is held where that sees it.
#include "text.h"

// A list, table or record that is being printed.
typedef struct {
  const Header *object;
  const Pair *entries; // a table's, in the order shown
  uint32_t next, count;
  uint32_t same_bucket; // the depth of the nearest frame below in the same bucket, or 0
} Frame;

enum { FIRST_FRAMES = 8 };

// The bits of a core.ShowStyle.
enum { QUOTE_TEXTS = 1, ESCAPE_BYTES = 2, CAPITAL_FLOATS = 4, SORT_KEYS = 8 };

typedef struct {
  Builder out;
  Word style;
  Frame *frames;
  size_t depth, capacity;
  // Frames are hashed by object, to tell when one is met inside itself. Each of the
  // capacity buckets holds the depth of its innermost frame, or 0.
  uint32_t *buckets;
} Printer;

static uint32_t *bucket_of(const Printer *p, const Header *object) {
  return &p->buckets[(uint64_t)hash_word((Word)object) * p->capacity >> 32];
}

static bool is_open(const Printer *p, const Header *object) {
  uint32_t depth = *bucket_of(p, object);
  while (depth > 0 && p->frames[depth - 1].object != object) depth = p->frames[depth - 1].same_bucket;
  return depth > 0;
}

static void link_frame(Printer *p, size_t depth) {
  uint32_t *bucket = bucket_of(p, p->frames[depth - 1].object);
  p->frames[depth - 1].same_bucket = *bucket;
  *bucket = depth;
}

static void push(Printer *p, Frame frame) {
  if (p->depth == p->capacity) {
    p->capacity *= 2;
    p->frames = pg_enlarge(p->frames, p->depth * sizeof(Frame), p->capacity * sizeof(Frame), ANY_POINTERS);
    p->buckets = memset(pg_allocate(p->capacity * sizeof(uint32_t), NO_POINTERS), 0, p->capacity * sizeof(uint32_t));
    for (size_t depth = 1; depth <= p->depth; depth++) link_frame(p, depth);
  }
  p->frames[p->depth++] = frame;
  link_frame(p, p->depth);
}

static void pop(Printer *p) {
  const Frame *frame = &p->frames[--p->depth];
  *bucket_of(p, frame->object) = frame->same_bucket;
}

static void add_name(Printer *p, size_t index) {
  Name name = pg_program.names[index];
  pg_add(&p->out, pg_program.chars + name.start, name.size);
}

static void add_int(Printer *p, int64_t n) {
  char digits[INT_CHARS], *end = digits + sizeof digits, *start = pg_signed_decimal(end, n);
  pg_add(&p->out, start, end - start);
}

static void add_quoted(Printer *p, const Text *text, const char *quote) {
  size_t quotes = p->style & QUOTE_TEXTS && p->depth > 0;
  pg_add(&p->out, quote, quotes);
  pg_add(&p->out, text->bytes, text->size);
  pg_add(&p->out, quote, quotes);
}

static void add_bytes(Printer *p, const Text *bytes) {
  static const char digits[] = "0123456789abcdef";
  if (p->style & ESCAPE_BYTES) pg_add_c(&p->out, "b\"");
  for (size_t i = 0; i < bytes->size; i++) {
    uint8_t byte = bytes->bytes[i];
    if (p->style & ESCAPE_BYTES) pg_add_c(&p->out, "\\x");
    pg_add(&p->out, (char[]){digits[byte / 16], digits[byte % 16]}, 2);
  }
  if (p->style & ESCAPE_BYTES) pg_add_c(&p->out, "\"");
}

static const Type *variant_of(const Header *record) { return type_at(record->extra ? record->extra : record->type); }

static void open_table(Printer *p, const Table *table) {
  Pair *entries = pg_allocate(table->length * sizeof(Pair), ANY_POINTERS);
  size_t count = 0;
  for (size_t i = 0; i < table->used; i++) {
    const Word *entry = entry_at(table, i);
    if (entry) entries[count++] = (Pair){entry[0], entry[table->width - 1]};
  }
  if (p->style & SORT_KEYS) pg_sort_by_key(entries, count, type_of(table)->key);
  pg_add_c(&p->out, "{");
  push(p, (Frame){.object = &table->header, .entries = entries, .count = count * table->width});
}

static void open_object(Printer *p, const Header *object) {
  const Type *type = type_of(object);
  if (type->kind == KIND_RECORD && variant_of(object)->method) {
    const Text *text = variant_of(object)->method((Record *)object);
    if (!pg_thrown) pg_add(&p->out, text->bytes, text->size);
  } else if (!(type->flags & TYPE_IMMUTABLE) && is_open(p, object)) {
    pg_add_c(&p->out, "...");
  } else if (type->kind == KIND_RECORD) {
    push(p, (Frame){.object = object, .count = type->field_count});
  } else if (type->kind == KIND_LIST) {
    pg_add_c(&p->out, "[");
    push(p, (Frame){.object = object, .count = ((const List *)object)->length});
  } else {
    open_table(p, (const Table *)object);
  }
}

// Prints a value, or the start of one that has parts.
static void begin(Printer *p, Value value) {
  value = unboxed(value);
  const Type *type = type_at(value.type);
  switch (type->kind) {
  case KIND_NIL: pg_add_c(&p->out, "nil"); break;
  case KIND_BOOL: pg_add_c(&p->out, value.word ? "true" : "false"); break;
  case KIND_I64:
  case KIND_U8: add_int(p, value.word); break;
  case KIND_F64: pg_add_float(&p->out, as_float(value.word), p->style & CAPITAL_FLOATS); break;
  case KIND_INTEGER: pg_add_integer(&p->out, value.word); break;
  case KIND_RUNE: add_quoted(p, pg_rune_text(value.word), "'"); break;
  case KIND_STRING: add_quoted(p, (const Text *)value.word, "\""); break;
  case KIND_BYTES: add_bytes(p, (const Text *)value.word); break;
  case KIND_ENUM: add_name(p, type->names + value.word); break;
  case KIND_FUNC: add_name(p, ((const Header *)value.word)->extra); break;
  default: open_object(p, (const Header *)value.word);
  }
}

// Prints the next part of the innermost frame, or its end.
static void step(Printer *p) {
  Frame *frame = &p->frames[p->depth - 1];
  const void *object = frame->object;
  const Type *type = type_of(object);
  size_t i = frame->next++;
  if (type->kind == KIND_LIST) frame->count = MIN(frame->count, ((const List *)object)->length);
  if (type->kind == KIND_RECORD) add_name(p, variant_of(object)->names + i);
  if (i >= frame->count) {
    if (type->kind != KIND_RECORD) pg_add_c(&p->out, type->kind == KIND_LIST ? "]" : "}");
    pop(p);
  } else if (type->kind == KIND_RECORD) {
    begin(p, field_at(object, fields_of(variant_of(object))[i].shown));
  } else if (type->kind == KIND_MAP && i % 2 == 1) {
    pg_add_c(&p->out, ": ");
    begin(p, (Value){frame->entries[i / 2].value, type->elem});
  } else {
    if (i > 0) pg_add_c(&p->out, ", ");
    size_t entry = type->kind == KIND_MAP ? i / 2 : i;
    begin(p, type->kind == KIND_LIST ? item_at(object, i) : (Value){frame->entries[entry].key, type->key});
  }
}

static NOINLINE Text *print(Value value, Word style) {
  Frame frames[FIRST_FRAMES];
  uint32_t buckets[FIRST_FRAMES] = {0};
  Printer p = {.style = style, .frames = frames, .capacity = FIRST_FRAMES, .buckets = buckets};
  begin(&p, value);
  while (p.depth > 0 && !pg_thrown) step(&p);
  return pg_finish(&p.out, KIND_STRING);
}

Text *pg_value_show(Dyn dyn, Word style) {
  Value value = unboxed((Value){dyn, KIND_DYN});
  if (value.type == KIND_STRING) return (Text *)value.word;
  if (value.type == KIND_I64) return pg_int_text(value.word);
  if (dyn & TAG_INTEGER) return pg_int_text((int64_t)dyn >> 1);
  return print(value, style);
}
