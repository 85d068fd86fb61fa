#include <stdio.h>
#include <stdlib.h>

static const long size = 2;

typedef struct Tree {
  enum { LEAF, FORK } tag;
  union {
    long weight;
    struct { struct Tree *left, *right; };
  };
} Tree;

static Tree *build(long depth, long seed) {
  Tree *tree = malloc(sizeof *tree);
  if (depth == 0) *tree = (Tree){LEAF, .weight = seed};
  else *tree = (Tree){FORK, .left = build(depth - 1, seed + 1), .right = build(depth - 1, seed - 2)};
  return tree;
}

static long weigh(Tree *tree) {
  return tree->tag == LEAF ? tree->weight : weigh(tree->left) + weigh(tree->right) + 1;
}

static void release(Tree *tree) {
  if (tree->tag == FORK) {
    release(tree->left);
    release(tree->right);
  }
  free(tree);
}

int main(void) {
  Tree *kept = build(16, 0);
  long total = 0;
  for (long round = 0; round < size; round++) {
    Tree *tree = build(12, round);
    total += weigh(tree);
    release(tree);
  }
  printf("%ld\n", total + weigh(kept));
}
