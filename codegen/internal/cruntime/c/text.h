// Making texts and reading their runes.
#ifndef PG_TEXT_H
#define PG_TEXT_H

#include "value.h"

typedef int32_t Rune;
enum { MAX_RUNE_SIZE = 4 };

static inline bool is_plain(const Text *text) { return text->size == text->length; }

static inline const char *end_of(const Text *text) { return text->bytes + text->size; }

// Only for the maker of a text, to fill it.
static inline char *bytes_of(Text *text) { return (char *)text->bytes; }

static inline bool is_continuation(char byte) { return (byte & 0xc0) == 0x80; }

// Reads a rune of valid UTF-8, and moves past it.
static inline Rune next_rune(const char **at) {
  const uint8_t *s = (const uint8_t *)*at;
  if (s[0] < 0x80) return *at += 1, s[0];
  if (s[0] < 0xe0) return *at += 2, (s[0] & 0x1f) << 6 | (s[1] & 0x3f);
  if (s[0] < 0xf0) return *at += 3, (s[0] & 0x0f) << 12 | (s[1] & 0x3f) << 6 | (s[2] & 0x3f);
  return *at += 4, (s[0] & 0x07) << 18 | (s[1] & 0x3f) << 12 | (s[2] & 0x3f) << 6 | (s[3] & 0x3f);
}

static inline const char *rune_before(const char *at) {
  while (is_continuation(*--at)) {}
  return at;
}

// Is memcpy, without a call for the few bytes that most texts have. It returns the end.
INLINE char *put_bytes(char *to, const char *from, size_t size) {
  if (size > 16) {
    memcpy(to, from, size);
  } else if (size >= 8) {
    memcpy(to, from, 8);
    memcpy(to + size - 8, from + size - 8, 8);
  } else if (size >= 4) {
    memcpy(to, from, 4);
    memcpy(to + size - 4, from + size - 4, 4);
  } else if (size > 0) {
    to[0] = from[0];
    to[size / 2] = from[size / 2];
    to[size - 1] = from[size - 1];
  }
  return to + size;
}

INLINE char *put_text(char *to, const Text *text) { return put_bytes(to, text->bytes, text->size); }

// text.c
Text *pg_long_text(TypeId type, const char *bytes, size_t size, size_t length);
Text *pg_new_long_text(TypeId type, size_t size, size_t length);
Text *pg_copy_text(TypeId type, const char *bytes, size_t size, size_t length);
Text *pg_string(const char *bytes, size_t size);
Text *pg_text_part(Text *text, const char *start, const char *end);

// Makes a text for the caller to fill.
INLINE Text *new_text(TypeId type, size_t size, size_t length) {
  if (size > SHORT_TEXT) return pg_new_long_text(type, size, length);
  Text *text = allocate_small(sizeof(Text) + size, NO_POINTERS);
  *text = (Text){{type, 0}, size, length, (const char *)(text + 1)};
  return text;
}

INLINE bool texts_equal(const Text *x, const Text *y) {
  return x == y || (x->size == y->size && memcmp(x->bytes, y->bytes, x->size) == 0);
}

// utf8.c
size_t pg_count_runes(const char *bytes, size_t size);
size_t pg_encode_rune(char *to, Rune rune);
size_t pg_valid_prefix(const char *bytes, size_t size);
Text *pg_foreign_string(const char *bytes, size_t size);

// text_runes.c
typedef enum { DIGITS, LETTERS, ALPHANUMERIC, SPACES, UPPERS, LOWERS } RuneClass;

// builder.c. A Builder gathers bytes outside the collected heap. It starts as {0}.
typedef struct {
  char *bytes;
  size_t size, capacity;
  char first[240];
} Builder;

char *pg_room(Builder *builder, size_t size);
void pg_add(Builder *builder, const char *bytes, size_t size);
void pg_add_c(Builder *builder, const char *string);
void pg_add_rune(Builder *builder, Rune rune);
void pg_discard(Builder *builder);
Text *pg_finish(Builder *builder, TypeId type);
const char *pg_c_string(Builder *builder, const Text *text);

// float_text.c and integer.c
void pg_add_float(Builder *builder, double x, bool capitals);
void pg_add_integer(Builder *builder, Dyn x);

#endif
