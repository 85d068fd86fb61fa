#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const long size = 100;

typedef struct { double x, y, vx, vy, mass; } Body;

static void advance(Body **bodies, long count, double dt) {
  for (long i = 0; i < count; i++) {
    Body *a = bodies[i];
    for (long j = i + 1; j < count; j++) {
      Body *b = bodies[j];
      double dx = a->x - b->x, dy = a->y - b->y;
      double square = dx * dx + dy * dy + 0.5;
      double pull = dt / (square * sqrt(square));
      a->vx -= dx * b->mass * pull;
      a->vy -= dy * b->mass * pull;
      b->vx += dx * a->mass * pull;
      b->vy += dy * a->mass * pull;
    }
  }
  for (long i = 0; i < count; i++) {
    bodies[i]->x += dt * bodies[i]->vx;
    bodies[i]->y += dt * bodies[i]->vy;
  }
}

int main(void) {
  Body *bodies[8];
  for (long i = 0; i < 8; i++) {
    bodies[i] = malloc(sizeof(Body));
    *bodies[i] = (Body){i, i * i % 5, 0, 0, i + 1};
  }
  for (long step = 0; step < size; step++) advance(bodies, 8, 0.01);
  printf("%ld\n", (long)floor(bodies[0]->x * 1000.0));
}
