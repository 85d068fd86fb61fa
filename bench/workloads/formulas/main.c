// Differentiates random formulas, and evaluates each derivative at many points, modulo a prime.
#include <stdio.h>

typedef enum { NUMBER, X, SUM, PRODUCT } Kind;
typedef struct Formula { Kind kind; long value; struct Formula *left, *right; } Formula;

// Formulas share their parts, so they live in an arena that is emptied after each.
static Formula arena[4096];
static long used;

static Formula *make(Kind kind, long value, Formula *left, Formula *right) {
  arena[used] = (Formula){kind, value, left, right};
  return &arena[used++];
}

static Formula *number(long n) { return make(NUMBER, n, NULL, NULL); }
static int is(Formula *f, long n) { return f->kind == NUMBER && f->value == n; }
static long next(long seed) { return seed * 48271 % 2147483647; }

static Formula *random_formula(long depth, long seed) {
  if (depth == 0) return seed % 3 == 0 ? number(seed % 10) : make(X, 0, NULL, NULL);
  Formula *left = random_formula(depth - 1, next(seed)), *right = random_formula(depth - 1, next(seed + 1));
  return make(seed % 2 == 0 ? SUM : PRODUCT, 0, left, right);
}

static Formula *plus(Formula *f, Formula *g) { return is(f, 0) ? g : is(g, 0) ? f : make(SUM, 0, f, g); }
static Formula *times(Formula *f, Formula *g) { return is(f, 0) ? f : is(f, 1) ? g : make(PRODUCT, 0, f, g); }

static Formula *derive(Formula *f) {
  switch (f->kind) {
  case NUMBER: return number(0);
  case X: return number(1);
  case SUM: return plus(derive(f->left), derive(f->right));
  default: return plus(times(derive(f->left), f->right), times(derive(f->right), f->left));
  }
}

static long at(Formula *f, long x) {
  switch (f->kind) {
  case NUMBER: return f->value;
  case X: return x;
  case SUM: return (at(f->left, x) + at(f->right, x)) % 1000003;
  default: return at(f->left, x) * at(f->right, x) % 1000003;
  }
}

int main(void) {
  long total = 0;
  for (long seed = 1; seed <= 800; seed++) {
    used = 0;
    Formula *slope = derive(random_formula(7, seed));
    for (long x = 1; x <= 10; x++) total += at(slope, x);
  }
  printf("%ld\n", total);
}
