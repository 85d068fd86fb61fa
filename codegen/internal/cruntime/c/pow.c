// Correctly rounded powers. The C library's pow is within an ulp, so only its last
// bit is in doubt, and logarithms settle that: y log x - log r is the relative
// error of the guess r. Pairs of doubles nearly always tell; where the power is very
// near the middle of two floats, 256 bits compare it with that middle.
#include "natural.h"

#include <float.h>
#include <math.h>

// A number in two's complement, with one limb before the point.
enum { FIXED_LIMBS = 5 };
typedef struct {
  Limb limbs[FIXED_LIMBS];
} Fixed;

// The exact value digits * 2^exponent.
typedef struct {
  uint64_t digits;
  int exponent;
} Exact;

// The sum of two doubles.
typedef struct {
  double high, low;
} Sum;

static Fixed plus(Fixed x, Fixed y) { return pg_natural_add(x.limbs, x.limbs, FIXED_LIMBS, y.limbs, FIXED_LIMBS), x; }

static Fixed minus(Fixed x, Fixed y) { return pg_natural_sub(x.limbs, x.limbs, FIXED_LIMBS, y.limbs, FIXED_LIMBS), x; }

static Fixed times(Fixed x, Limb y) { return pg_natural_mul_limb(x.limbs, x.limbs, FIXED_LIMBS, y), x; }

// Takes an x that is not negative.
static Fixed over(Fixed x, Limb y) { return pg_natural_div_limb(x.limbs, x.limbs, FIXED_LIMBS, y), x; }

static bool is_negative(Fixed x) { return x.limbs[FIXED_LIMBS - 1] >> 63; }

static Fixed negated_if(bool negates, Fixed x) { return negates ? minus((Fixed){{0}}, x) : x; }

// The logarithm of n / d, from 1 to 2, as twice the inverse hyperbolic tangent of (n - d) / (n + d).
static Fixed log_ratio(uint64_t n, uint64_t d) {
  Fixed sum = {{0}}, power = over(times((Fixed){.limbs[FIXED_LIMBS - 1] = 2}, n - d), n + d);
  for (Limb k = 1; significant(power.limbs, FIXED_LIMBS) > 0; k += 2) {
    sum = plus(sum, over(power, k));
    power = over(times(over(times(power, n - d), n + d), n - d), n + d);
  }
  return sum;
}

static Fixed fixed_log(Exact x) {
  static Fixed log_two;
  if (!significant(log_two.limbs, FIXED_LIMBS)) log_two = log_ratio(2, 1);
  int top = 63 - __builtin_clzll(x.digits), twos = x.exponent + top;
  return plus(log_ratio(x.digits, (uint64_t)1 << top), negated_if(twos < 0, times(log_two, twos < 0 ? -twos : twos)));
}

// Takes a float that is not negative. Infinity counts as 2^1024.
static Exact exact_of(double x) {
  uint64_t fraction = float_bits(x) & (((uint64_t)1 << 52) - 1);
  int biased = (int)(float_bits(x) >> 52);
  return (Exact){biased ? fraction | (uint64_t)1 << 52 : fraction, MAX(biased, 1) - 1075};
}

// The logarithm of x^y, which is known to be below a thousand or so in size.
static Fixed fixed_log_of_power(double x, double y) {
  Fixed log = fixed_log(exact_of(x));
  Exact factor = exact_of(fabs(y));
  Fixed product = times(negated_if(x < 1, log), factor.digits);
  if (factor.exponent > 0) product = times(product, (Limb)1 << factor.exponent);
  for (int left = -factor.exponent; left > 0; left -= 63) product = over(product, (Limb)1 << MIN(left, 63));
  return negated_if((x < 1) != (y < 0), product);
}

// Chooses between a float and the next. A power within 2^-176 of their middle is
// taken to lie on it, as powers such as 10^23 do.
static double nearer(double below, Fixed log_of_power) {
  Exact low = exact_of(below);
  Fixed gap = minus(log_of_power, fixed_log((Exact){2 * low.digits + 1, low.exponent - 1}));
  Fixed size = negated_if(is_negative(gap), gap);
  bool is_tie = significant(size.limbs, FIXED_LIMBS) <= 2 && size.limbs[1] < 1 << 16;
  return as_float(float_bits(below) + (is_tie ? low.digits % 2 : !is_negative(gap)));
}

static double settle_slowly(double x, double y, double guess) {
  Fixed log = fixed_log_of_power(x, y);
  double lower = nearer(as_float(float_bits(guess) - 1), log);
  return lower < guess ? lower : nearer(guess, log);
}

static Sum exact_sum(double x, double y) {
  double high = x + y, part = high - x;
  return (Sum){high, (x - (high - part)) + (y - part)};
}

static Sum add(Sum x, Sum y) {
  Sum sum = exact_sum(x.high, y.high);
  return exact_sum(sum.high, sum.low + (x.low + y.low));
}

static Sum multiply(Sum x, double y) {
  // The call keeps a compiler from fusing the product into a later sum.
  double high = fma(x.high, y, 0);
  return (Sum){high, fma(x.low, y, fma(x.high, y, -high))};
}

// The logarithm of step / STEPS, from 1 to 2.
enum { STEPS = 128 };
static Sum log_of_step(int step) {
  static Sum known[STEPS + 1];
  Sum *log = &known[step - STEPS];
  if (log->high == 0 && step > STEPS) {
    Fixed fixed = log_ratio(step, STEPS);
    Limb first = fixed.limbs[FIXED_LIMBS - 2], second = fixed.limbs[FIXED_LIMBS - 3];
    *log = exact_sum((double)(first & ~(Limb)0x7ff) * 0x1p-64, ((double)(first & 0x7ff) + (double)second * 0x1p-64) * 0x1p-64);
  }
  return *log;
}

// Is within 2^-76 of the truth.
static Sum logarithm(double x) {
  int twos;
  double m = 2 * frexp(x, &twos);
  int step = (int)(m * STEPS + 0.5);
  double near = (double)step / STEPS;
  Sum d = exact_sum(m, near);
  double s = (m - near) / d.high, s_low = (fma(-s, d.high, m - near) - s * d.low) / d.high, q = s * s;
  Sum rest = exact_sum(2 * s, 2 * s_low + s * q * (2.0 / 3 + q * (2.0 / 5 + q * (2.0 / 7))));
  return add(add(multiply(log_of_step(2 * STEPS), twos - 1), log_of_step(step)), rest);
}

// Takes a positive x, and the library's finite guess above zero.
static double settle(double x, double y, double guess) {
  if (guess < 0x1p-900 || guess == DBL_MAX) return settle_slowly(x, y, guess);
  double error = add(multiply(logarithm(x), y), multiply(logarithm(guess), -1)).high;
  double doubt = (fabs(y) + 1) * 0x1p-74;
  double lower = fma(guess, error - doubt, guess);
  return lower == fma(guess, error + doubt, guess) ? lower : settle_slowly(x, y, guess);
}

double pg_float_pow(double x, double y) {
  if (y == 2) return x * x;
  if (y == 0.5 && x > 0) return sqrt(x);
  double guess = pow(x, y);
  if (guess == 0 || !isfinite(guess) || y == 0 || fabs(x) == 1) return guess;
  return copysign(settle(fabs(x), y, fabs(guess)), guess);
}
