// Karatsuba's multiplication, Burnikel and Ziegler's division, and printing by halves.
#include "natural.h"

#include <stdlib.h>

enum { KARATSUBA_LIMBS = 32, RECURSIVE_DIVISION_LIMBS = 64, SHORT_DECIMAL_LIMBS = 24, LIMB_DIGITS = 19 };
#define LIMB_POWER_OF_TEN 10000000000000000000u

static Limb *new_limbs(size_t count) { return pg_checked(malloc(count * sizeof(Limb))); }

int pg_natural_compare(const Limb *x, size_t nx, const Limb *y, size_t ny) {
  if (nx != ny) return nx < ny ? -1 : 1;
  while (nx-- > 0) {
    if (x[nx] != y[nx]) return x[nx] < y[nx] ? -1 : 1;
  }
  return 0;
}

Limb pg_natural_add(Limb *sum, const Limb *x, size_t nx, const Limb *y, size_t ny) {
  Limb carry = 0;
  for (size_t i = 0; i < ny; i++) {
    Wide total = (Wide)x[i] + y[i] + carry;
    sum[i] = (Limb)total;
    carry = (Limb)(total >> 64);
  }
  for (size_t i = ny; i < nx; i++) carry = __builtin_add_overflow(x[i], carry, &sum[i]);
  return carry;
}

Limb pg_natural_sub(Limb *difference, const Limb *x, size_t nx, const Limb *y, size_t ny) {
  Limb borrow = 0;
  for (size_t i = 0; i < ny; i++) {
    Wide rest = (Wide)x[i] - y[i] - borrow;
    difference[i] = (Limb)rest;
    borrow = (Limb)(rest >> 127);
  }
  for (size_t i = ny; i < nx; i++) borrow = __builtin_sub_overflow(x[i], borrow, &difference[i]);
  return borrow;
}

Limb pg_natural_mul_limb(Limb *product, const Limb *x, size_t nx, Limb y) {
  Limb carry = 0;
  for (size_t i = 0; i < nx; i++) {
    Wide part = (Wide)x[i] * y + carry;
    product[i] = (Limb)part;
    carry = (Limb)(part >> 64);
  }
  return carry;
}

static Limb add_product(Limb *to, const Limb *x, size_t nx, Limb y) {
  Limb carry = 0;
  for (size_t i = 0; i < nx; i++) {
    Wide part = (Wide)x[i] * y + to[i] + carry;
    to[i] = (Limb)part;
    carry = (Limb)(part >> 64);
  }
  return carry;
}

static Limb subtract_product(Limb *from, const Limb *x, size_t nx, Limb y) {
  Limb borrow = 0;
  for (size_t i = 0; i < nx; i++) {
    Wide part = (Wide)x[i] * y + borrow;
    borrow = (Limb)(part >> 64) + __builtin_sub_overflow(from[i], (Limb)part, &from[i]);
  }
  return borrow;
}

Limb pg_natural_div_limb(Limb *quotient, const Limb *x, size_t nx, Limb y) {
  Limb remainder = 0;
  while (nx-- > 0) {
    Limb limb = x[nx];
    quotient[nx] = (Limb)(((Wide)remainder << 64 | limb) / y);
    remainder = limb - quotient[nx] * y;
  }
  return remainder;
}

// Multiplies by each half of x, where y is no longer than one.
static void mul_unbalanced(Limb *product, const Limb *x, size_t nx, const Limb *y, size_t ny) {
  size_t half = (nx + 1) / 2, rest = nx - half + ny;
  Limb *upper = new_limbs(rest);
  pg_natural_mul(product, x, half, y, ny);
  pg_natural_mul(upper, x + half, nx - half, y, ny);
  pg_natural_add(product + half, upper, rest, product + half, ny);
  free(upper);
}

// Gets the middle of the product from (x0 + x1)(y0 + y1) - x0 y0 - x1 y1.
static void mul_karatsuba(Limb *product, const Limb *x, size_t nx, const Limb *y, size_t ny) {
  size_t half = (nx + 1) / 2, n = half + 1;
  Limb *x_sum = new_limbs(4 * n), *y_sum = x_sum + n, *middle = y_sum + n;
  x_sum[half] = pg_natural_add(x_sum, x, half, x + half, nx - half);
  y_sum[half] = pg_natural_add(y_sum, y, half, y + half, ny - half);
  pg_natural_mul(middle, x_sum, n, y_sum, n);
  pg_natural_mul(product, x, half, y, half);
  pg_natural_mul(product + 2 * half, x + half, nx - half, y + half, ny - half);
  pg_natural_sub(middle, middle, 2 * n, product, 2 * half);
  pg_natural_sub(middle, middle, 2 * n, product + 2 * half, nx + ny - 2 * half);
  pg_natural_add(product + half, product + half, nx + ny - half, middle, significant(middle, 2 * n));
  free(x_sum);
}

void pg_natural_mul(Limb *product, const Limb *x, size_t nx, const Limb *y, size_t ny) {
  if (nx < ny) {
    pg_natural_mul(product, y, ny, x, nx);
  } else if (ny < KARATSUBA_LIMBS) {
    product[nx] = pg_natural_mul_limb(product, x, nx, y[0]);
    for (size_t i = 1; i < ny; i++) product[nx + i] = add_product(product + i, x, nx, y[i]);
  } else if (ny <= (nx + 1) / 2) {
    mul_unbalanced(product, x, nx, y, ny);
  } else {
    mul_karatsuba(product, x, nx, y, ny);
  }
}

// Takes from the n + 1 limbs of u the greatest multiple of v, whose top bit is set.
static Limb divide_step(Limb *u, const Limb *v, size_t n) {
  // The guess from the top limbs is at most 2 too great.
  Limb guess = u[n] >= v[n - 1] ? UINT64_MAX : (Limb)(((Wide)u[n] << 64 | u[n - 1]) / v[n - 1]);
  u[n] -= subtract_product(u, v, n, guess);
  for (; u[n] != 0; guess--) u[n] += pg_natural_add(u, u, n, v, n);
  return guess;
}

static void divide(Limb *quotient, Limb *u, size_t m, const Limb *v, size_t n);

// Is divide for m < n. As in divide_step, it guesses from the top of v and then corrects.
static void divide_by_top(Limb *quotient, Limb *u, size_t m, const Limb *v, size_t n) {
  size_t rest = n - m;
  const Limb *top = v + rest, one = 1;
  if (pg_natural_compare(u + n, m, top, m) < 0) {
    divide(quotient, u + rest, m, top, m);
  } else { // they are equal, so the guess is the greatest that fits
    memset(quotient, 0xff, m * sizeof(Limb));
    u[n] = pg_natural_add(u + rest, u + rest, m, top, m);
  }
  Limb *product = new_limbs(n);
  pg_natural_mul(product, quotient, m, v, rest);
  u[n] -= pg_natural_sub(u, u, n, product, n);
  free(product);
  while (u[n] != 0) {
    pg_natural_sub(quotient, quotient, m, &one, 1);
    u[n] += pg_natural_add(u, u, n, v, n);
  }
}

// Divides the m + n limbs of u by the n of v, whose top bit is set, where the quotient
// fits m limbs. The remainder is left in the first n limbs of u, and a zero after them.
static void divide(Limb *quotient, Limb *u, size_t m, const Limb *v, size_t n) {
  if (MIN(m, n) < RECURSIVE_DIVISION_LIMBS) {
    while (m-- > 0) quotient[m] = divide_step(u + m, v, n);
  } else if (m < n) {
    divide_by_top(quotient, u, m, v, n);
  } else {
    size_t low = m / 2;
    divide(quotient + low, u + low, m - low, v, n);
    divide(quotient, u, low, v, n);
  }
}

void pg_natural_div(Limb *quotient, Limb *remainder, const Limb *x, size_t nx, const Limb *y, size_t ny) {
  if (ny == 1) {
    remainder[0] = pg_natural_div_limb(quotient, x, nx, y[0]);
    return;
  }
  int shift = __builtin_clzll(y[ny - 1]);
  Limb *u = new_limbs(nx + 1 + ny), *v = u + nx + 1;
  u[nx] = pg_natural_mul_limb(u, x, nx, (Limb)1 << shift);
  pg_natural_mul_limb(v, y, ny, (Limb)1 << shift);
  divide(quotient, u, nx - ny + 1, v, ny);
  for (size_t i = 0; i < ny; i++) remainder[i] = (Limb)(((Wide)u[i + 1] << 64 | u[i]) >> shift);
  free(u);
}

static void short_decimal(char *digits, size_t width, const Limb *x, size_t nx) {
  Limb rest[SHORT_DECIMAL_LIMBS];
  memcpy(rest, x, nx * sizeof(Limb));
  memset(digits, '0', width);
  for (; nx > 0; nx = significant(rest, nx), width -= LIMB_DIGITS) {
    char *at = digits + width;
    for (Limb n = pg_natural_div_limb(rest, rest, nx, LIMB_POWER_OF_TEN); n > 0; n /= 10) *--at = (char)('0' + n % 10);
  }
}

// Ten to the power of LIMB_DIGITS << level. Each is made once, and kept.
typedef struct {
  Limb *limbs;
  size_t count;
} Power;

static Power power_of_ten(int level) {
  static Limb first = LIMB_POWER_OF_TEN;
  static Power powers[64] = {{&first, 1}};
  if (!powers[level].limbs) {
    Power root = power_of_ten(level - 1);
    Limb *square = new_limbs(2 * root.count);
    pg_natural_mul(square, root.limbs, root.count, root.limbs, root.count);
    powers[level] = (Power){square, significant(square, 2 * root.count)};
  }
  return powers[level];
}

void pg_natural_decimal(char *digits, size_t width, const Limb *x, size_t nx) {
  nx = significant(x, nx);
  if (nx <= SHORT_DECIMAL_LIMBS) {
    short_decimal(digits, width, x, nx);
    return;
  }
  int level = 63 - __builtin_clzll(nx * 2 / 3);
  Power power = power_of_ten(level);
  size_t low_width = (size_t)LIMB_DIGITS << level, high_count = nx - power.count + 1;
  Limb *high = new_limbs(nx + 1), *low = high + high_count;
  pg_natural_div(high, low, x, nx, power.limbs, power.count);
  pg_natural_decimal(digits, width - low_width, high, high_count);
  pg_natural_decimal(digits + width - low_width, low_width, low, power.count);
  free(high);
}
