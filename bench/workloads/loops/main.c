#include <stdio.h>

static const long size = 1000;

int main(void) {
  long steps = 0;
  for (long start = 1; start < size; start++) {
    for (long n = start; n != 1; steps++) {
      if (n % 2 == 0) n = n / 2;
      else n = 3 * n + 1;
    }
  }
  printf("%ld\n", steps);
}
