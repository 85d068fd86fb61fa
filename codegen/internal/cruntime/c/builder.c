// Texts whose size is not known ahead.
#include "text.h"

#include <stdlib.h>

// Returns where so many more bytes can go. The caller adds those it writes to the size.
char *pg_room(Builder *builder, size_t size) {
  if (!builder->bytes) {
    builder->bytes = builder->first;
    builder->capacity = sizeof builder->first;
  }
  if (builder->capacity - builder->size < size) {
    bool is_first = builder->bytes == builder->first;
    builder->capacity = MAX(2 * checked_length(builder->size), builder->size + size);
    builder->bytes = pg_checked(realloc(is_first ? NULL : builder->bytes, builder->capacity));
    if (is_first) memcpy(builder->bytes, builder->first, builder->size);
  }
  return builder->bytes + builder->size;
}

void pg_add(Builder *builder, const char *bytes, size_t size) {
  put_bytes(pg_room(builder, size), bytes, size);
  builder->size += size;
}

void pg_add_c(Builder *builder, const char *string) { pg_add(builder, string, strlen(string)); }

void pg_add_rune(Builder *builder, Rune rune) {
  char *to = pg_room(builder, MAX_RUNE_SIZE);
  builder->size += pg_encode_rune(to, rune);
}

void pg_discard(Builder *builder) {
  if (builder->bytes != builder->first) free(builder->bytes);
}

// Makes a String or Bytes, and discards the builder.
Text *pg_finish(Builder *builder, TypeId type) {
  pg_room(builder, 0);
  size_t size = builder->size;
  Text *text = type == KIND_STRING ? pg_string(builder->bytes, size) : pg_copy_text(type, builder->bytes, size, size);
  pg_discard(builder);
  return text;
}

// Puts a text in an empty builder for C to read, or returns null if it holds a NUL.
const char *pg_c_string(Builder *builder, const Text *text) {
  if (memchr(text->bytes, 0, text->size)) return NULL;
  pg_add(builder, text->bytes, text->size);
  pg_add(builder, "", 1);
  return builder->bytes;
}
