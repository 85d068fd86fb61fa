// Unbounded integers. Generated code does what fits a tagged word, and every
// result here that fits one is given as one.
#include "natural.h"
#include "text.h"

#define SMALL_LIMIT ((Limb)1 << 62)

// A sign and a magnitude, which for a small integer lies in the caller's frame.
typedef struct {
  const Limb *limbs;
  size_t count;
  bool negative;
} Signed;

static Signed view(Dyn x, Limb *small) {
  if (x & TAG_INTEGER) {
    int64_t n = (int64_t)x >> 1;
    *small = n < 0 ? -n : n;
    return (Signed){small, n != 0, n < 0};
  }
  const Big *big = (const Big *)x;
  return (Signed){big->limbs, big->count, big->header.extra};
}

static Big *new_big(size_t count, bool negative) {
  Big *big = pg_allocate(sizeof(Big) + checked_length((Wide)count * sizeof(Limb)), NO_POINTERS);
  *big = (Big){{KIND_INTEGER, negative}, count};
  return big;
}

static Dyn tagged(int64_t n) { return (Word)n << 1 | TAG_INTEGER; }

static Dyn normalized(Big *big) {
  bool negative = big->header.extra;
  big->count = significant(big->limbs, big->count);
  if (big->count == 0) return tagged(0);
  if (big->count > 1 || big->limbs[0] >= SMALL_LIMIT + negative) return (Dyn)big;
  return tagged(negative ? -big->limbs[0] : big->limbs[0]);
}

static Dyn of_magnitude(Limb magnitude, bool negative) {
  if (magnitude < SMALL_LIMIT + negative) return tagged(negative ? -magnitude : magnitude);
  Big *big = new_big(1, negative);
  big->limbs[0] = magnitude;
  return (Dyn)big;
}

Dyn pg_integer_of(int64_t n) { return of_magnitude(n < 0 ? -(Limb)n : (Limb)n, n < 0); }

int64_t pg_integer_saturate(Dyn x) {
  Limb small;
  Signed a = view(x, &small);
  if (a.count > 1 || a.limbs[0] > INT64_MAX) return a.negative ? INT64_MIN : INT64_MAX;
  return a.negative ? -a.limbs[0] : a.limbs[0];
}

static int compare_magnitudes(Signed a, Signed b) { return pg_natural_compare(a.limbs, a.count, b.limbs, b.count); }

int64_t pg_integer_compare(Dyn x, Dyn y) {
  Limb small[2];
  Signed a = view(x, &small[0]), b = view(y, &small[1]);
  int order = a.negative != b.negative ? 1 : compare_magnitudes(a, b);
  return a.negative ? -order : order;
}

static Dyn add(Dyn x, Dyn y, bool subtracts) {
  Limb small[2];
  Signed a = view(x, &small[0]), b = view(y, &small[1]);
  b.negative ^= subtracts;
  if (compare_magnitudes(a, b) < 0) {
    Signed greater = b;
    b = a;
    a = greater;
  }
  Big *sum = new_big(a.count + 1, a.negative);
  sum->limbs[a.count] =
      (a.negative == b.negative ? pg_natural_add : pg_natural_sub)(sum->limbs, a.limbs, a.count, b.limbs, b.count);
  return normalized(sum);
}

Dyn pg_integer_add(Dyn x, Dyn y) { return add(x, y, false); }

Dyn pg_integer_sub(Dyn x, Dyn y) { return add(x, y, true); }

Dyn pg_integer_mul(Dyn x, Dyn y) {
  Limb small[2];
  Signed a = view(x, &small[0]), b = view(y, &small[1]);
  if (a.count == 0 || b.count == 0) return tagged(0);
  Big *product = new_big(a.count + b.count, a.negative != b.negative);
  pg_natural_mul(product->limbs, a.limbs, a.count, b.limbs, b.count);
  return normalized(product);
}

static Dyn divide(Dyn x, Dyn y, bool wants_remainder) {
  Limb small[2];
  Signed a = view(x, &small[0]), b = view(y, &small[1]);
  if (a.count < b.count) return wants_remainder ? x : tagged(0);
  bool negative = wants_remainder ? a.negative : a.negative != b.negative;
  if (a.count == 1) return of_magnitude(wants_remainder ? a.limbs[0] % b.limbs[0] : a.limbs[0] / b.limbs[0], negative);
  Big *quotient = new_big(a.count - b.count + 1, negative), *remainder = new_big(b.count, negative);
  pg_natural_div(quotient->limbs, remainder->limbs, a.limbs, a.count, b.limbs, b.count);
  return normalized(wants_remainder ? remainder : quotient);
}

Dyn pg_integer_div(Dyn x, Dyn y) { return divide(x, y, false); }

Dyn pg_integer_rem(Dyn x, Dyn y) { return divide(x, y, true); }

void pg_add_integer(Builder *out, Dyn x) {
  Limb small;
  Signed a = view(x, &small);
  if (a.negative) pg_add_c(out, "-");
  size_t width = a.count * INT_CHARS + 1, zeros = 0;
  char *digits = pg_room(out, width);
  pg_natural_decimal(digits, width, a.limbs, a.count);
  while (zeros < width - 1 && digits[zeros] == '0') zeros++;
  memmove(digits, digits + zeros, width - zeros);
  out->size += width - zeros;
}
