#include <stdio.h>

static const long size = 1000;

typedef struct { long (*call)(long held, long x); long held; } Step;

static long add(long held, long x) { return x + held; }
static long triple(long held, long x) { return (void)held, x * 3; }
static long quarter(long held, long x) { return (void)held, x / 4; }

/* These have external linkage so that the pipeline stays data, as in the twins. */
Step steps[] = {{add, 7}, {triple, 0}, {quarter, 0}, {add, -5}};
long step_count = 4;

static long apply(long x) {
  for (long i = 0; i < step_count; i++) x = steps[i].call(steps[i].held, x);
  return x;
}

int main(void) {
  long total = 0;
  for (long i = 0; i < size; i++) total += apply(i);
  printf("%ld\n", total);
}
