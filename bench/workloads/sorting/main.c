#include <stdio.h>
#include <stdlib.h>

static const long size = 1000;

static void sort(long *xs, long low, long high) {
  if (low >= high) return;
  long pivot = xs[(low + high) / 2], i = low, j = high;
  while (i <= j) {
    while (xs[i] < pivot) i++;
    while (xs[j] > pivot) j--;
    if (i <= j) {
      long held = xs[i];
      xs[i++] = xs[j];
      xs[j--] = held;
    }
  }
  sort(xs, low, j);
  sort(xs, i, high);
}

int main(void) {
  long *xs = malloc(size * sizeof *xs), state = 1;
  for (long i = 0; i < size; i++) xs[i] = state = (state * 1103515245 + 12345) % 2147483648;
  sort(xs, 0, size - 1);
  printf("%ld\n", xs[size / 3] + xs[size / 2]);
}
