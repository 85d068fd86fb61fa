#include <stdio.h>

static const long size = 1000;

typedef struct { long (*call)(long held, long x); long held; } Step;

static long add(long held, long x) { return x + held; }
static long triple(long held, long x) { return (void)held, x * 3; }
static long quarter(long held, long x) { return (void)held, x / 4; }

static long apply(Step *steps, long count, long x) {
  for (long i = 0; i < count; i++) x = steps[i].call(steps[i].held, x);
  return x;
}

int main(void) {
  Step steps[300];
  for (long k = 0; k < 300; k++) steps[k] = (Step){k % 3 == 0 ? add : k % 3 == 1 ? triple : quarter, 7};
  long total = 0;
  for (long i = 0; i < size; i++) total += apply(steps, 300, total + i);
  printf("%ld\n", total);
}
