#include <stdio.h>
#include <stdlib.h>

static const long size = 20;

static double **matrix(long n, long seed) {
  double **rows = malloc(n * sizeof *rows);
  for (long i = 0; i < n; i++) {
    rows[i] = malloc(n * sizeof **rows);
    for (long j = 0; j < n; j++) rows[i][j] = (double)((i * seed + j) % 17) / 4.0;
  }
  return rows;
}

int main(void) {
  double **a = matrix(size, 3), **b = matrix(size, 5), **c = matrix(size, 7), trace = 0;
  for (int round = 0; round < 4; round++) {
    for (long i = 0; i < size; i++) {
      for (long j = 0; j < size; j++) {
        double sum = 0;
        for (long k = 0; k < size; k++) sum += a[i][k] * b[k][j];
        c[i][j] += sum;
      }
      trace += c[i][size - 1 - i];
    }
  }
  printf("%ld\n", (long)trace);
}
