// What goes through a String rune by rune.
#include "text.h"

#include "tables.h"

static const RuneRange *range_of(const RuneTable *table, Rune rune) {
  for (size_t lo = 0, hi = table->count; lo < hi;) {
    size_t middle = (lo + hi) / 2;
    const RuneRange *range = &table->ranges[middle];
    if (rune < range->lo) {
      hi = middle;
    } else if (rune > range->hi) {
      lo = middle + 1;
    } else {
      return (rune - range->lo) % range->stride == 0 ? range : NULL;
    }
  }
  return NULL;
}

static bool is_between(Rune rune, Rune lo, Rune hi) { return lo <= rune && rune <= hi; }

INLINE bool is_in_class(Rune rune, RuneClass rune_class) {
  bool ascii = rune < 0x80;
  switch (rune_class) {
  case DIGITS: return ascii ? is_between(rune, '0', '9') : !!range_of(&pg_digits, rune);
  case LETTERS: return ascii ? is_between(rune | 0x20, 'a', 'z') : !!range_of(&pg_letters, rune);
  case SPACES: return ascii ? rune == ' ' || is_between(rune, '\t', '\r') : !!range_of(&pg_spaces, rune);
  case UPPERS: return ascii ? is_between(rune, 'A', 'Z') : !!range_of(&pg_uppers, rune);
  case LOWERS: return ascii ? is_between(rune, 'a', 'z') : !!range_of(&pg_lowers, rune);
  case ALPHANUMERIC: break;
  }
  if (ascii) return is_between(rune, '0', '9') || is_between(rune | 0x20, 'a', 'z');
  return range_of(&pg_letters, rune) || range_of(&pg_digits, rune);
}

Flag pg_rune_is(int64_t rune, int64_t rune_class) { return is_in_class(rune, rune_class); }

// Passes the runes that are in a class, or those that are not.
INLINE const char *skip_class(const char *at, const char *end, RuneClass rune_class, bool inside) {
  for (const char *next = at; at < end && is_in_class(next_rune(&next), rune_class) == inside;) at = next;
  return at;
}

Flag pg_text_is(const Text *text, int64_t rune_class) {
  return text->size > 0 && skip_class(text->bytes, end_of(text), rune_class, true) == end_of(text);
}

List *pg_text_words(Word type, Text *text) {
  List *words = pg_list_new(type, 0);
  const char *end = end_of(text);
  for (const char *at = text->bytes; (at = skip_class(at, end, SPACES, true)) < end;) {
    const char *start = at;
    at = skip_class(at, end, SPACES, false);
    append_word(words, (Word)pg_text_part(text, start, at));
  }
  return words;
}

List *pg_text_chars(Word type, const Text *text) {
  List *chars = pg_list_new(type, text->length);
  const char *at = text->bytes;
  for (size_t i = 0; i < chars->length; i++) ((Text **)chars->items)[i] = pg_rune_text(next_rune(&at));
  return chars;
}

static bool has_rune(const Text *runes, Rune rune) {
  for (const char *at = runes->bytes; at < end_of(runes);) {
    if (next_rune(&at) == rune) return true;
  }
  return false;
}

Text *pg_text_trim_start(Text *text, const Text *runes) {
  const char *start = text->bytes, *end = end_of(text);
  for (const char *next = start; start < end && has_rune(runes, next_rune(&next));) start = next;
  return pg_text_part(text, start, end);
}

Text *pg_text_trim_end(Text *text, const Text *runes) {
  const char *end = end_of(text);
  while (end > text->bytes) {
    const char *last = rune_before(end), *at = last;
    if (!has_rune(runes, next_rune(&at))) break;
    end = last;
  }
  return pg_text_part(text, text->bytes, end);
}

// Flips the case of the ASCII letters from first on.
static Text *recase_ascii(const Text *text, char first) {
  size_t size = text->size;
  Text *recased = new_text(KIND_STRING, size, size);
  const char *from = text->bytes;
  char *to = bytes_of(recased);
  for (size_t i = 0; i < size; i++) to[i] = (char)(from[i] ^ ((uint8_t)(from[i] - first) < 26) << 5);
  return recased;
}

static Text *recase(const Text *text, const RuneTable *mapping) {
  enum { SHARP_S = 0xdf };
  Builder recased = {0};
  for (const char *at = text->bytes; at < end_of(text);) {
    Rune rune = next_rune(&at);
    const RuneRange *range = range_of(mapping, rune);
    if (rune == SHARP_S && mapping == &pg_to_upper) {
      pg_add_c(&recased, "SS");
    } else {
      pg_add_rune(&recased, range ? rune + range->delta : rune);
    }
  }
  return pg_finish(&recased, KIND_STRING);
}

Text *pg_text_upper(const Text *text) { return is_plain(text) ? recase_ascii(text, 'a') : recase(text, &pg_to_upper); }

Text *pg_text_lower(const Text *text) { return is_plain(text) ? recase_ascii(text, 'A') : recase(text, &pg_to_lower); }

Text *pg_text_reverse(const Text *text) {
  Text *reversed = new_text(KIND_STRING, text->size, text->length);
  char *to = bytes_of(reversed);
  for (const char *end = end_of(text), *start; end > text->bytes; end = start) {
    start = rune_before(end);
    for (const char *from = start; from < end;) *to++ = *from++;
  }
  return reversed;
}
