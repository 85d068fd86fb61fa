// Powers of ints, and ints and floats from and to text.
#include "text.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_BASE = 36 };

Dyn pg_box_wide(int64_t n) {
  Box *box = allocate_small(sizeof *box, NO_POINTERS);
  *box = (Box){{KIND_I64, 0}, n};
  return (Dyn)box;
}

static int64_t power(int64_t base, int64_t exponent, bool checked) {
  int64_t result = 1;
  bool wrapped = false;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) wrapped |= __builtin_mul_overflow(result, base, &result);
    if (exponent > 1) wrapped |= __builtin_mul_overflow(base, base, &base);
  }
  if (wrapped && checked) pg_fault(VALUE_FAULT, "integer overflow");
  return result;
}

int64_t pg_int_pow(int64_t base, int64_t exponent) { return power(base, exponent, false); }

int64_t pg_int_pow_checked(int64_t base, int64_t exponent) { return power(base, exponent, true); }

Text *pg_int_text(int64_t n) {
  char digits[INT_CHARS], *end = digits + sizeof digits, *start = pg_signed_decimal(end, n);
  return pg_copy_text(KIND_STRING, start, end - start, end - start);
}

Text *pg_int_format(int64_t n, int64_t base) {
  if (base < 2 || base > MAX_BASE) return pg_fault(VALUE_FAULT, "invalid base");
  if (base == 10) return pg_int_text(n);
  char digits[64 + 1], *end = digits + sizeof digits, *start = end;
  uint64_t left = n < 0 ? -(uint64_t)n : (uint64_t)n;
  do *--start = "0123456789abcdefghijklmnopqrstuvwxyz"[left % base];
  while ((left /= base) > 0);
  if (n < 0) *--start = '-';
  return pg_copy_text(KIND_STRING, start, end - start, end - start);
}

// What is left of a number's text.
typedef struct {
  const char *at, *end;
} Scanner;

static Scanner trimmed(const Text *text) {
  Scanner s = {text->bytes, end_of(text)};
  for (const char *next = s.at; s.at < s.end && pg_rune_is(next_rune(&next), SPACES);) s.at = next;
  while (s.at < s.end) {
    const char *last = rune_before(s.end), *at = last;
    if (!pg_rune_is(next_rune(&at), SPACES)) break;
    s.end = last;
  }
  return s;
}

// Passes a word, in any case, if it comes next.
static bool accept(Scanner *s, const char *word) {
  size_t size = strlen(word);
  if ((size_t)(s->end - s->at) < size) return false;
  for (size_t i = 0; i < size; i++) {
    if (s->at[i] != word[i] && !(word[i] >= 'a' && s->at[i] == word[i] - 'a' + 'A')) return false;
  }
  s->at += size;
  return true;
}

// Passes a sign, and reports whether it is a minus.
static bool accept_sign(Scanner *s) { return !accept(s, "+") && accept(s, "-"); }

static int digit_at(const Scanner *s, const char *at) {
  if (at == s->end) return MAX_BASE;
  if (*at >= '0' && *at <= '9') return *at - '0';
  return (*at | 0x20) >= 'a' && (*at | 0x20) <= 'z' ? (*at | 0x20) - 'a' + 10 : MAX_BASE;
}

// Passes a digit, and a "_" between it and the next; returns -1 if there is none.
static int accept_digit(Scanner *s, int base) {
  int digit = digit_at(s, s->at);
  if (digit >= base) return -1;
  s->at++;
  if (s->at < s->end && *s->at == '_' && digit_at(s, s->at + 1) < base) s->at++;
  return digit;
}

static void refuse(const char *what, const Text *text) {
  Builder message = {0};
  pg_add_c(&message, what);
  pg_add_c(&message, ": '");
  pg_add(&message, text->bytes, text->size);
  pg_add_c(&message, "'");
  pg_raise(VALUE_FAULT, pg_finish(&message, KIND_STRING), pg_at);
}

// Reads what most numbers are: a few decimal digits and nothing else.
static bool parse_plainly(const Text *text, int64_t *n) {
  enum { SAFE_DIGITS = 18 };
  if (text->size == 0 || text->size > SAFE_DIGITS) return false;
  for (const char *at = text->bytes; at < end_of(text); at++) {
    if (*at < '0' || *at > '9') return false;
    *n = *n * 10 + (*at - '0');
  }
  return true;
}

int64_t pg_int_parse(const Text *text, int64_t base) {
  int64_t plain = 0;
  if (base == 10 && parse_plainly(text, &plain)) return plain;
  if (base < 2 || base > MAX_BASE) return refuse("invalid integer", text), 0;
  Scanner s = trimmed(text);
  bool negative = accept_sign(&s);
  const char *prefix = base == 16 ? "0x" : base == 8 ? "0o" : base == 2 ? "0b" : NULL;
  if (prefix && accept(&s, prefix)) accept(&s, "_");
  const char *first = s.at;
  Wide n = 0, most = (Wide)INT64_MAX + negative;
  for (int digit; n <= most && (digit = accept_digit(&s, base)) >= 0;) n = n * base + digit;
  if (s.at == first || s.at != s.end || n > most) return refuse("invalid integer", text), 0;
  return negative ? -(uint64_t)n : (uint64_t)n;
}

// Copies a run of digits, and reports whether there was one.
static bool copy_digits(Scanner *s, Builder *to) {
  const char *first = s->at;
  for (int digit; (digit = accept_digit(s, 10)) >= 0;) pg_add_rune(to, '0' + digit);
  return s->at > first;
}

// Copies an unsigned decimal in the form that strtod reads, and reports whether it is whole.
static bool copy_decimal(Scanner *s, Builder *to) {
  bool has_digits = copy_digits(s, to);
  if (accept(s, ".")) {
    pg_add_c(to, ".");
    has_digits |= copy_digits(s, to);
  }
  if (has_digits && accept(s, "e")) {
    pg_add_c(to, accept_sign(s) ? "e-" : "e");
    has_digits = copy_digits(s, to);
  }
  pg_add(to, "", 1);
  return has_digits;
}

double pg_float_parse(const Text *text) {
  Scanner s = trimmed(text);
  bool negative = accept_sign(&s), valid = true;
  double x = NAN;
  if (accept(&s, "infinity") || accept(&s, "inf")) {
    x = INFINITY;
  } else if (!accept(&s, "nan")) {
    Builder decimal = {0};
    valid = copy_decimal(&s, &decimal);
    x = strtod(decimal.bytes, NULL);
    pg_discard(&decimal);
  }
  if (!valid || s.at != s.end) refuse("invalid float", text);
  return negative ? -x : x;
}
