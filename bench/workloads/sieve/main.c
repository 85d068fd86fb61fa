#include <stdio.h>
#include <stdlib.h>

static const long size = 1;

static long primes(long limit) {
  char *composite = calloc(limit, 1);
  long count = 0;
  for (long n = 2; n < limit; n++) {
    if (composite[n]) continue;
    count++;
    for (long multiple = n * n; multiple < limit; multiple += n) composite[multiple] = 1;
  }
  free(composite);
  return count;
}

int main(void) {
  long total = 0;
  for (long round = 0; round < size; round++) total += primes(200000 + round);
  printf("%ld\n", total);
}
