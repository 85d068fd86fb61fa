// The tables that `go generate` writes.
#ifndef PG_TABLES_H
#define PG_TABLES_H

#include <stddef.h>
#include <stdint.h>

// The runes from lo to hi in steps of stride. In a case mapping, each moves by delta.
typedef struct {
  int32_t lo, hi, stride, delta;
} RuneRange;

// The ranges are in order.
typedef struct {
  const RuneRange *ranges;
  size_t count;
} RuneTable;

extern const RuneTable pg_digits, pg_letters, pg_spaces, pg_uppers, pg_lowers, pg_to_upper, pg_to_lower;

// The first 128 bits of the powers of ten, rounded up: the upper half, then the lower.
enum { LEAST_POWER = -292, GREATEST_POWER = 324 };
extern const uint64_t pg_powers_of_ten[GREATEST_POWER - LEAST_POWER + 1][2];

#endif
