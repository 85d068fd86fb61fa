// Heat spreads over a plate with one hot edge.
#include <stdio.h>
#include <stdlib.h>

static double **new_plate(long side) {
  double **rows = malloc(side * sizeof *rows);
  for (long y = 0; y < side; y++) {
    rows[y] = malloc(side * sizeof **rows);
    for (long x = 0; x < side; x++) rows[y][x] = y == 0 ? 100 : x * y % 7;
  }
  return rows;
}

static void relax(double **old, double **next, long side) {
  for (long y = 1; y < side - 1; y++) {
    for (long x = 1; x < side - 1; x++) {
      double around = old[y - 1][x] + old[y + 1][x] + old[y][x - 1] + old[y][x + 1];
      next[y][x] = old[y][x] + 0.2 * (around - 4.0 * old[y][x]);
    }
  }
}

int main(void) {
  long side = 200;
  double **plate = new_plate(side), **spare = new_plate(side), total = 0;
  for (int step = 0; step < 80; step++) {
    relax(plate, spare, side);
    relax(spare, plate, side);
  }
  for (long y = 0; y < side; y++)
    for (long x = 0; x < side; x++) total += plate[y][x];
  printf("%ld\n", (long)(total * 1000.0));
}
