#include <stdio.h>

static const long size = 25;

static long walk(long n, long path) {
  if (n < 2) return path;
  return walk(n - 1, path * 2) + walk(n - 2, path + 1);
}

int main(void) { printf("%ld\n", walk(size, 1)); }
