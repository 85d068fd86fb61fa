// Making, comparing, indexing and slicing texts.
#include "text.h"

// The runes between the milestones of a long text.
enum { STRIDE = 8 };

// Makes a text of more than SHORT_TEXT bytes that lie elsewhere.
Text *pg_long_text(TypeId type, const char *bytes, size_t size, size_t length) {
  LongText *made = allocate_small(sizeof *made, ANY_POINTERS);
  *made = (LongText){.text = {{type, 0}, size, length, bytes}};
  return &made->text;
}

Text *pg_new_long_text(TypeId type, size_t size, size_t length) {
  // The spare byte lets a pointer to the end keep the bytes alive.
  return pg_long_text(type, pg_allocate(checked_length(size) + 1, NO_POINTERS), size, length);
}

// The Strings of one ASCII character are made once.
static Text *ascii_text(uint8_t c) {
  static struct {
    Text text;
    char byte;
  } all[0x80];
  if (UNLIKELY(!all[c].text.bytes)) {
    all[c].byte = (char)c;
    all[c].text = (Text){{KIND_STRING, 0}, 1, 1, &all[c].byte};
  }
  return &all[c].text;
}

Text *pg_copy_text(TypeId type, const char *bytes, size_t size, size_t length) {
  if (size == 1 && type == KIND_STRING) return ascii_text(bytes[0]);
  Text *text = new_text(type, size, length);
  put_bytes(bytes_of(text), bytes, size);
  return text;
}

// Makes a String of valid UTF-8.
Text *pg_string(const char *bytes, size_t size) {
  return pg_copy_text(KIND_STRING, bytes, size, pg_count_runes(bytes, size));
}

// A part shares the bytes of its text unless it is small beside it, and so would keep
// much alive for little. The bound grows as the square root of the text's size, so that
// copying all the suffixes below it still takes linear time.
static Text *part_of(Text *text, const char *start, size_t size, size_t length) {
  if (size == text->size) return text;
  bool shares = size > SHORT_TEXT && size * size >= 64 * (size_t)text->size;
  return (shares ? pg_long_text : pg_copy_text)(text->header.type, start, size, length);
}

// Counts the runes of the part, or else those around it, whichever are fewer.
static size_t length_of_part(const Text *text, const char *start, const char *end) {
  if (is_plain(text)) return end - start;
  if (end - start <= text->size / 2) return pg_count_runes(start, end - start);
  return text->length - pg_count_runes(text->bytes, start - text->bytes) - pg_count_runes(end, end_of(text) - end);
}

Text *pg_text_part(Text *text, const char *start, const char *end) {
  return part_of(text, start, end - start, length_of_part(text, start, end));
}

int64_t pg_text_compare(const Text *x, const Text *y) {
  int order = memcmp(x->bytes, y->bytes, MIN(x->size, y->size));
  return order != 0 ? order : (int64_t)x->size - y->size;
}

Flag pg_text_equal(const Text *x, const Text *y) { return texts_equal(x, y); }

static const char *skip_runes(const char *at, size_t count) {
  static const uint8_t sizes[16] = {1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 2, 2, 3, 4};
  for (; count > 0; count--) at += sizes[(uint8_t)*at >> 4];
  return at;
}

static NOINLINE void set_milestones(LongText *whole) {
  const Text *text = &whole->text;
  size_t count = text->length / STRIDE + 1;
  Milestones *milestones = pg_allocate(sizeof *milestones + count * sizeof(uint32_t), NO_POINTERS);
  uint32_t *offsets = milestones->offsets;
  milestones->latest_rune = milestones->latest_offset = offsets[0] = 0;
  for (size_t i = 1; i < count; i++) offsets[i] = skip_runes(text->bytes + offsets[i - 1], STRIDE) - text->bytes;
  whole->milestones = milestones;
}

INLINE const char *by_milestones(const Text *text, Milestones *milestones, size_t i) {
  size_t ahead = i - milestones->latest_rune; // huge if it lies behind
  const char *at = ahead < STRIDE ? skip_runes(text->bytes + milestones->latest_offset, ahead)
                                  : skip_runes(text->bytes + milestones->offsets[i / STRIDE], i % STRIDE);
  milestones->latest_rune = i;
  milestones->latest_offset = at - text->bytes;
  return at;
}

// Finds rune number i, or the end. It scans from the nearer end until that has cost as
// much as milestones would, so a text that is read only once never gets them.
static const char *rune_start(Text *text, size_t i) {
  size_t after = text->length - i;
  if (text->size > SHORT_TEXT) {
    LongText *whole = (LongText *)text;
    if (!whole->milestones && (whole->scanned += MIN(i, after)) > text->length) set_milestones(whole);
    if (whole->milestones) return by_milestones(text, whole->milestones, i);
  }
  if (i <= after) return skip_runes(text->bytes, i);
  const char *at = end_of(text);
  for (; after > 0; after--) at = rune_before(at);
  return at;
}

int64_t pg_text_rune_at(Text *text, int64_t i) {
  const char *at = rune_start(text, i);
  return next_rune(&at);
}

Text *pg_text_slice(Text *text, int64_t lo, int64_t hi) {
  if (UNLIKELY(lo < 0 || lo > hi || hi > text->length)) return pg_check_slice(lo, hi, text->length), NULL;
  if (is_plain(text)) return part_of(text, text->bytes + lo, hi - lo, hi - lo);
  const char *start = rune_start(text, lo);
  const char *end = hi - lo <= STRIDE ? skip_runes(start, hi - lo) : rune_start(text, hi);
  return part_of(text, start, end - start, hi - lo);
}

Text *pg_rune_text(int64_t rune) {
  if (rune < 0x80) return ascii_text(rune);
  char bytes[MAX_RUNE_SIZE];
  size_t size = pg_encode_rune(bytes, rune);
  Text *text = new_text(KIND_STRING, MAX_RUNE_SIZE, 1);
  memcpy(bytes_of(text), bytes, MAX_RUNE_SIZE);
  text->size = size;
  return text;
}

static Text *retyped(TypeId type, const Text *text, size_t length) {
  return (text->size > SHORT_TEXT ? pg_long_text : pg_copy_text)(type, text->bytes, text->size, length);
}

Text *pg_bytes_encode(const Text *text) { return retyped(KIND_BYTES, text, text->size); }

Flag pg_bytes_is_utf8(const Text *bytes) { return pg_valid_prefix(bytes->bytes, bytes->size) == bytes->size; }

Text *pg_bytes_decode(const Text *bytes) {
  if (!pg_bytes_is_utf8(bytes)) return pg_fault(VALUE_FAULT, "invalid UTF-8");
  return retyped(KIND_STRING, bytes, pg_count_runes(bytes->bytes, bytes->size));
}

Text *pg_bytes_of(const List *list) {
  Text *text = new_text(KIND_BYTES, list->length, list->length);
  size_t size = item_size(list);
  for (size_t i = 0; i < list->length; i++) bytes_of(text)[i] = (char)load_item(list->items, size, i);
  return text;
}
