// Hashes of keys. Keys that are Equal hash alike.
#include "value.h"

#include <time.h>

// These differ from run to run, so that keys cannot be chosen beforehand to collide.
// No result depends on them, as tables keep the order of insertion.
Word pg_hash_seeds[2];

// Multiplies, and folds the two halves of the product together.
static Word fold(Word x, Word y) {
  Wide product = (Wide)x * y;
  return (Word)product ^ (Word)(product >> 64);
}

void pg_seed_hashes(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  // The system also chooses the stack's address at random.
  pg_hash_seeds[0] = fold((Word)now.tv_sec << 30 ^ now.tv_nsec, GOLDEN_RATIO) | 1;
  pg_hash_seeds[1] = fold(pg_hash_seeds[0] ^ (Word)&now, GOLDEN_RATIO);
}

static Word mix(Word x, Word y) { return fold(x ^ pg_hash_seeds[0], y ^ pg_hash_seeds[1]); }

INLINE Word read_bytes(const char *bytes, size_t size) {
  Word word = 0;
  memcpy(&word, bytes, size);
  return word;
}

static uint32_t hash_bytes(const char *bytes, size_t size) {
  Word state = size, first = 0, last = 0;
  const char *end = bytes + size;
  for (; end - bytes > 16; bytes += 16) state = mix(read_bytes(bytes, 8), read_bytes(bytes + 8, 8) ^ state);
  if (size >= 8) {
    first = read_bytes(end - MIN(size, 16), 8);
    last = read_bytes(end - 8, 8);
  } else if (size >= 4) {
    first = read_bytes(bytes, 4);
    last = read_bytes(end - 4, 4);
  } else if (size > 0) {
    first = read_bytes(bytes, 1) | read_bytes(bytes + size / 2, 1) << 8 | read_bytes(end - 1, 1) << 16;
  }
  return hash_word(mix(first, last ^ state << 32) + state);
}

// Works out a text's hash, and keeps it in the header.
uint32_t pg_hash_text(Text *text) {
  uint32_t hash = hash_bytes(text->bytes, text->size);
  return text->header.extra = hash ? hash : 1;
}

// Returns bits that stand for a key, not yet spread.
static Word digest(Value key) {
  static Word nans;
  key = unboxed(key);
  const Type *type = type_at(key.type);
  switch (type->kind) {
  case KIND_F64: {
    // No NaN is ever found, so each may go elsewhere, and they never pile up.
    double x = as_float(key.word);
    return x != x ? ++nans : x == 0 ? 0 : key.word ^ key.word >> 32;
  }
  case KIND_STRING:
  case KIND_BYTES: return hash_text((Text *)key.word);
  case KIND_INTEGER: {
    if (key.word & TAG_INTEGER) return key.word;
    const Big *big = (const Big *)key.word;
    return hash_bytes((const char *)big->limbs, big->count * sizeof(Word));
  }
  case KIND_RECORD: {
    const Record *record = (const Record *)key.word;
    const Field *fields = fields_of(type);
    Word state = 0;
    for (size_t i = 0; i < type->field_count; i++) {
      Word part = record->fields[i];
      state = mix(state, fields[i].type == KIND_I64 ? part : digest((Value){part, fields[i].type}));
    }
    return state;
  }
  default: return key.word;
  }
}

uint32_t pg_hash(Value key) { return hash_word(digest(key) ^ pg_hash_seeds[0]); }
