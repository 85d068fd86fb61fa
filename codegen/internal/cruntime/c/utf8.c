// UTF-8: counting, encoding, checking and mending.
#include "text.h"

#define HIGH_BITS 0x8080808080808080u

size_t pg_count_runes(const char *bytes, size_t size) {
  size_t continuations = 0, i = 0;
  for (Word eight; i + 8 <= size; i += 8) {
    memcpy(&eight, bytes + i, 8);
    continuations += ((eight & ~(eight << 1) & HIGH_BITS) >> 7) * 0x0101010101010101u >> 56;
  }
  for (; i < size; i++) continuations += is_continuation(bytes[i]);
  return size - continuations;
}

size_t pg_encode_rune(char *to, Rune rune) {
  if (rune < 0x80) return *to = (char)rune, 1;
  size_t size = rune < 0x800 ? 2 : rune < 0x10000 ? 3 : 4;
  for (size_t i = size - 1; i > 0; i--, rune >>= 6) to[i] = (char)(0x80 | (rune & 0x3f));
  to[0] = (char)(0xf00 >> size | rune);
  return size;
}

// Returns the size of a valid rune that is not ASCII, or 0.
static size_t valid_size(const uint8_t *s, size_t left) {
  size_t size = s[0] < 0xc2 ? 0 : s[0] < 0xe0 ? 2 : s[0] < 0xf0 ? 3 : s[0] < 0xf5 ? 4 : 0;
  if (size == 0 || size > left) return 0;
  // The second byte's range rules out overlong forms, surrogates and what is past U+10FFFF.
  uint8_t least = s[0] == 0xe0 ? 0xa0 : s[0] == 0xf0 ? 0x90 : 0x80;
  uint8_t most = s[0] == 0xed ? 0x9f : s[0] == 0xf4 ? 0x8f : 0xbf;
  if (s[1] < least || s[1] > most) return 0;
  for (size_t i = 2; i < size; i++) {
    if (!is_continuation((char)s[i])) return 0;
  }
  return size;
}

size_t pg_valid_prefix(const char *bytes, size_t size) {
  const uint8_t *s = (const uint8_t *)bytes;
  size_t i = 0;
  while (i < size) {
    Word eight = HIGH_BITS;
    if (i + 8 <= size) memcpy(&eight, s + i, 8);
    size_t step = !(eight & HIGH_BITS) ? 8 : s[i] < 0x80 ? 1 : valid_size(s + i, size - i);
    if (step == 0) break;
    i += step;
  }
  return i;
}

// Makes a String of bytes from outside, with U+FFFD for each invalid one.
Text *pg_foreign_string(const char *bytes, size_t size) {
  size_t valid = pg_valid_prefix(bytes, size);
  if (valid == size) return pg_string(bytes, size);
  Builder mended = {0};
  for (; valid < size; valid = pg_valid_prefix(bytes, size)) {
    pg_add(&mended, bytes, valid);
    pg_add_rune(&mended, 0xfffd);
    bytes += valid + 1;
    size -= valid + 1;
  }
  pg_add(&mended, bytes, size);
  return pg_finish(&mended, KIND_STRING);
}
