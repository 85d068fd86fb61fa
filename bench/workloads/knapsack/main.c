// The 0/1 knapsack by dynamic programming. It keeps an array of the loads that no lighter load beats.
#include <stdio.h>
#include <stdlib.h>

enum { CAPACITY = 4000 };
typedef struct { long weight, worth; } Load;
typedef struct { Load *items; long count; } Loads;

static Loads with_item(Loads loads, long weight, long worth) {
  Loads out = {malloc(loads.count * sizeof(Load)), 0};
  for (long i = 0; i < loads.count && loads.items[i].weight + weight <= CAPACITY; i++)
    out.items[out.count++] = (Load){loads.items[i].weight + weight, loads.items[i].worth + worth};
  return out;
}

static int comes_first(Load a, Load b) { return a.weight == b.weight ? a.worth >= b.worth : a.weight < b.weight; }

// Frees both lists.
static Loads merge(Loads a, Loads b) {
  Loads out = {malloc((a.count + b.count) * sizeof(Load)), 0};
  long best = -1, i = 0, j = 0;
  while (i < a.count || j < b.count) {
    int from_a = j == b.count || (i < a.count && comes_first(a.items[i], b.items[j]));
    Load load = from_a ? a.items[i++] : b.items[j++];
    if (load.worth > best) {
      out.items[out.count++] = load;
      best = load.worth;
    }
  }
  free(a.items);
  free(b.items);
  return out;
}

int main(void) {
  Loads loads = {calloc(1, sizeof(Load)), 1};
  for (long n = 1; n <= 320; n++) {
    long weight = (n * n * 31 + n) % 97 + 10;
    loads = merge(loads, with_item(loads, weight, weight * 3 + n * 7919 % 41));
  }
  long total = 0;
  for (long i = 0; i < loads.count; i++) total += loads.items[i].worth;
  printf("%ld\n", total);
}
