// A persistent AVL tree: each insertion copies its path, so an older version stays whole.
// Versions share nodes, which are never freed, as in an arena.
#include <stdio.h>
#include <stdlib.h>

typedef struct Tree { struct Tree *left, *right; long key, height; } Tree;

static long height(Tree *tree) { return tree ? tree->height : 0; }

static Tree *node(Tree *left, long key, Tree *right) {
  long l = height(left), r = height(right);
  Tree *tree = malloc(sizeof *tree);
  *tree = (Tree){left, right, key, (l > r ? l : r) + 1};
  return tree;
}

static Tree *rotate_right(Tree *top, long key, Tree *right) {
  return node(top->left, top->key, node(top->right, key, right));
}

static Tree *rotate_left(Tree *left, long key, Tree *top) {
  return node(node(left, key, top->left), top->key, top->right);
}

static Tree *balance(Tree *left, long key, Tree *right) {
  long tilt = height(left) - height(right);
  if (tilt > 1) {
    if (height(left->right) > height(left->left)) left = rotate_left(left->left, left->key, left->right);
    return rotate_right(left, key, right);
  }
  if (tilt < -1) {
    if (height(right->left) > height(right->right)) right = rotate_right(right->left, right->key, right->right);
    return rotate_left(left, key, right);
  }
  return node(left, key, right);
}

static Tree *insert(Tree *tree, long key) {
  if (!tree) return node(NULL, key, NULL);
  if (key < tree->key) return balance(insert(tree->left, key), tree->key, tree->right);
  if (key > tree->key) return balance(tree->left, tree->key, insert(tree->right, key));
  return tree;
}

static int contains(Tree *tree, long key) {
  while (tree && tree->key != key) tree = key < tree->key ? tree->left : tree->right;
  return tree != NULL;
}

static Tree *grow(Tree *tree, long first, long last) {
  for (long n = first; n <= last; n++) tree = insert(tree, (n * n * 31 + n) % 100003);
  return tree;
}

static long count(Tree *tree) {
  long found = 0;
  for (long key = 0; key < 50000; key++) found += contains(tree, key);
  return found;
}

int main(void) {
  Tree *older = grow(NULL, 1, 15000), *newer = grow(older, 15001, 30000);
  printf("%ld %ld %ld\n", count(older), count(newer), height(newer));
}
