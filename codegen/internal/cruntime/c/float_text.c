// Floats in the shortest digits that read back, by Raffaello Giulietti's Schubfach:
// scale the interval that rounds to the float by a power of ten so that it holds
// at least one integer and at most one multiple of ten, and pick among those.
#include "text.h"

#include "tables.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
  uint64_t digits;
  int exponent; // of ten
} Decimal;

// Multiplies by a power of ten, and sets the last bit if the product is inexact.
static uint64_t scale(const uint64_t power[2], uint64_t n) {
  Wide product = (Wide)power[0] * n + ((Wide)power[1] * n >> 64);
  return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

// Takes a finite float above zero.
static Decimal shortest(double x) {
  uint64_t fraction = float_bits(x) & (((uint64_t)1 << 52) - 1);
  int biased = (int)(float_bits(x) >> 52);
  uint64_t c = biased ? fraction | (uint64_t)1 << 52 : fraction;
  int q = MAX(biased, 1) - 1075; // x is c * 2^q
  bool is_narrow_below = fraction == 0 && biased > 1;

  // These are floors of logarithms, in fixed point.
  int k = (q * 1262611 - (is_narrow_below ? 524031 : 0)) >> 22;
  int shift = q + (-k * 1741647 >> 19) + 1;
  const uint64_t *power = pg_powers_of_ten[-k - LEAST_POWER];

  // In quarters of the last digit. The ends belong to an even float only.
  uint64_t lower = scale(power, (4 * c - 2 + is_narrow_below) << shift) + c % 2;
  uint64_t exact = scale(power, 4 * c << shift);
  uint64_t upper = scale(power, (4 * c + 2) << shift) - c % 2;

  uint64_t tens = exact / 40, ones = exact / 4;
  bool down = lower <= 40 * tens, up = 40 * tens + 40 <= upper;
  if (tens > 0 && down != up) return (Decimal){tens + up, k + 1};
  down = lower <= 4 * ones, up = 4 * ones + 4 <= upper;
  if (down == up) up = exact % 4 + ones % 2 > 2;
  return (Decimal){ones + up, k};
}

static void add_zeros(Builder *out, int count) {
  for (; count > 0; count--) pg_add(out, "0", 1);
}

// The point goes after so many of the digits, which may be more than there are, or below 1.
static void add_plain(Builder *out, const char *digits, int count, int point) {
  int whole = MAX(0, MIN(point, count));
  pg_add(out, digits, whole);
  add_zeros(out, whole > 0 ? point - count : 1);
  if (whole == count) return;
  pg_add(out, ".", 1);
  add_zeros(out, -point);
  pg_add(out, digits + whole, count - whole);
}

static void add_scientific(Builder *out, const char *digits, int count, int exponent) {
  add_plain(out, digits, count, 1);
  pg_add_c(out, exponent < 0 ? "e-" : "e+");
  add_zeros(out, abs(exponent) < 10);
  char buffer[INT_CHARS], *end = buffer + sizeof buffer, *start = pg_decimal(end, abs(exponent));
  pg_add(out, start, end - start);
}

static void add_finite(Builder *out, double x, bool is_plain_only) {
  if (signbit(x)) pg_add(out, "-", 1);
  Decimal decimal = x == 0 ? (Decimal){0, 0} : shortest(fabs(x));
  for (; decimal.digits > 0 && decimal.digits % 10 == 0; decimal.exponent++) decimal.digits /= 10;
  char buffer[INT_CHARS], *end = buffer + sizeof buffer, *digits = pg_decimal(end, decimal.digits);
  int count = (int)(end - digits), point = count + decimal.exponent;
  if (!is_plain_only && (point < -3 || point > 16)) {
    add_scientific(out, digits, count, point - 1);
    return;
  }
  add_plain(out, digits, count, point);
  if (!is_plain_only && point >= count) pg_add_c(out, ".0");
}

void pg_add_float(Builder *out, double x, bool capitals) {
  if (isfinite(x)) {
    add_finite(out, x, false);
  } else if (capitals) {
    pg_add_c(out, isnan(x) ? "NaN" : x < 0 ? "-Inf" : "Inf");
  } else {
    pg_add_c(out, isnan(x) ? "nan" : x < 0 ? "-inf" : "inf");
  }
}

Text *pg_float_plain(double x) {
  Builder out = {0};
  if (isfinite(x)) {
    add_finite(&out, x, true);
  } else {
    pg_add_c(&out, isnan(x) ? "NaN" : x < 0 ? "-inf" : "inf");
  }
  return pg_finish(&out, KIND_STRING);
}
