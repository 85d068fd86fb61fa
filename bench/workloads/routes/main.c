// Dijkstra's shortest routes from several towns of a random road map, with a binary heap.
#include <stdio.h>
#include <stdlib.h>

typedef struct { long town, miles; } Road;
typedef struct { Road *items; long count, room; } Roads;

static void append(Roads *list, Road road) {
  if (list->count == list->room) {
    list->room = list->room ? 2 * list->room : 8;
    list->items = realloc(list->items, list->room * sizeof road);
  }
  list->items[list->count++] = road;
}

static void push(Roads *heap, Road trip) {
  long at = heap->count;
  append(heap, trip);
  for (; at > 0 && heap->items[(at - 1) / 2].miles > trip.miles; at = (at - 1) / 2)
    heap->items[at] = heap->items[(at - 1) / 2];
  heap->items[at] = trip;
}

static Road take_nearest(Roads *heap) {
  long count = --heap->count, at = 0;
  Road *items = heap->items, nearest = items[0], last = items[count];
  while (2 * at + 1 < count) {
    long child = 2 * at + 1;
    if (child + 1 < count && items[child + 1].miles < items[child].miles) child++;
    if (last.miles <= items[child].miles) break;
    items[at] = items[child];
    at = child;
  }
  items[at] = last;
  return nearest;
}

static long total_miles(Roads *roads, long towns, long start) {
  long *best = malloc(towns * sizeof *best), total = 0;
  for (long i = 0; i < towns; i++) best[i] = i == start ? 0 : 1000000000;
  Roads heap = {0};
  push(&heap, (Road){start, 0});
  while (heap.count > 0) {
    Road trip = take_nearest(&heap);
    if (trip.miles > best[trip.town]) continue;
    total += trip.miles;
    for (long i = 0; i < roads[trip.town].count; i++) {
      Road road = roads[trip.town].items[i];
      long miles = trip.miles + road.miles;
      if (miles < best[road.town]) {
        best[road.town] = miles;
        push(&heap, (Road){road.town, miles});
      }
    }
  }
  free(heap.items);
  free(best);
  return total;
}

int main(void) {
  long towns = 5000, state = 1, total = 0;
  Roads *roads = calloc(towns, sizeof *roads);
  for (long town = 0; town < towns; town++) {
    for (int i = 0; i < 5; i++) {
      state = state * 48271 % 2147483647;
      append(&roads[town], (Road){state % towns, state % 97 + 1});
    }
  }
  for (long start = 0; start < 30; start++) total += total_miles(roads, towns, start);
  printf("%ld\n", total);
}
