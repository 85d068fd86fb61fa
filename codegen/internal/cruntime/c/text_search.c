// Looking for one text in another.
#include "text.h"

// Finds a part that is not empty, or returns null.
static const char *search(const char *from, const char *end, const Text *part) {
  if (part->size == 1) return memchr(from, part->bytes[0], end - from);
  return memmem(from, end - from, part->bytes, part->size);
}

static int64_t position(const Text *text, const char *at) {
  size_t offset = at - text->bytes;
  return is_plain(text) ? offset : pg_count_runes(text->bytes, offset);
}

int64_t pg_text_find(const Text *text, const Text *part) {
  const char *at = part->size == 0 ? text->bytes : search(text->bytes, end_of(text), part);
  return at ? position(text, at) : -1;
}

// Rabin and Karp's search, from the end: comparing at each place could be quadratic.
int64_t pg_text_find_last(const Text *text, const Text *part) {
  if (part->size > text->size) return -1;
  const uint8_t *s = (const uint8_t *)text->bytes;
  size_t at = text->size - part->size;
  uint64_t wanted = 0, seen = 0, leaving = 1;
  for (size_t i = part->size; i-- > 0; leaving *= GOLDEN_RATIO) {
    wanted = wanted * GOLDEN_RATIO + (uint8_t)part->bytes[i];
    seen = seen * GOLDEN_RATIO + s[at + i];
  }
  while (seen != wanted || memcmp(s + at, part->bytes, part->size) != 0) {
    if (at-- == 0) return -1;
    seen = seen * GOLDEN_RATIO + s[at] - leaving * s[at + part->size];
  }
  return position(text, text->bytes + at);
}

Flag pg_text_starts_with(const Text *text, const Text *part) {
  return part->size <= text->size && memcmp(text->bytes, part->bytes, part->size) == 0;
}

Flag pg_text_ends_with(const Text *text, const Text *part) {
  return part->size <= text->size && memcmp(end_of(text) - part->size, part->bytes, part->size) == 0;
}

int64_t pg_text_count(const Text *text, const Text *part) {
  if (part->size == 0) return (int64_t)text->length + 1;
  int64_t count = 0;
  for (const char *at = text->bytes; (at = search(at, end_of(text), part)); at += part->size) count++;
  return count;
}

Text *pg_text_replace(Text *text, const Text *old, const Text *with) {
  int64_t count = pg_text_count(text, old);
  if (count == 0) return text;
  Text *replaced = new_text(KIND_STRING, text->size + count * ((int64_t)with->size - old->size),
                            text->length + count * ((int64_t)with->length - old->length));
  char *to = bytes_of(replaced);
  const char *from = text->bytes, *end = end_of(text);
  for (int64_t i = 0; i < count; i++) {
    const char *at = from;
    if (old->size > 0) {
      at = search(from, end, old);
    } else if (i > 0) {
      next_rune(&at);
    }
    to = put_text(put_bytes(to, from, at - from), with);
    from = at + old->size;
  }
  put_bytes(to, from, end - from);
  return replaced;
}

List *pg_text_split(Word type, Text *text, const Text *separator, int64_t most) {
  List *pieces = pg_list_new(type, 0);
  const char *from = text->bytes, *end = end_of(text);
  for (const char *at; pieces->length + 1 != most && (at = search(from, end, separator)); from = at + separator->size) {
    append_word(pieces, (Word)pg_text_part(text, from, at));
  }
  append_word(pieces, (Word)pg_text_part(text, from, end));
  return pieces;
}
