// Arithmetic on arrays of 64-bit limbs, the least first. A result may be the first
// operand where it has the same number of limbs.
#ifndef PG_NATURAL_H
#define PG_NATURAL_H

#include "value.h"

typedef uint64_t Limb;

// Returns the count without leading zero limbs.
static inline size_t significant(const Limb *x, size_t count) {
  while (count > 0 && x[count - 1] == 0) count--;
  return count;
}

// Neither has leading zeros, or both have one count.
int pg_natural_compare(const Limb *x, size_t nx, const Limb *y, size_t ny);

// These write nx limbs, where nx >= ny, and return the carry, borrow or remainder.
Limb pg_natural_add(Limb *sum, const Limb *x, size_t nx, const Limb *y, size_t ny);
Limb pg_natural_sub(Limb *difference, const Limb *x, size_t nx, const Limb *y, size_t ny);
Limb pg_natural_mul_limb(Limb *product, const Limb *x, size_t nx, Limb y);
Limb pg_natural_div_limb(Limb *quotient, const Limb *x, size_t nx, Limb y);

// Writes nx + ny limbs. Neither count is 0.
void pg_natural_mul(Limb *product, const Limb *x, size_t nx, const Limb *y, size_t ny);

// Writes nx - ny + 1 and ny limbs, where nx >= ny and y has no leading zero.
void pg_natural_div(Limb *quotient, Limb *remainder, const Limb *x, size_t nx, const Limb *y, size_t ny);

// Writes x in decimal, in just so many characters, padded with zeros.
void pg_natural_decimal(char *digits, size_t width, const Limb *x, size_t nx);

#endif
