// A persistent AVL tree: each insertion copies its path, so an older version stays whole.
// Versions share nodes, so references are counted.
#include <stdio.h>
#include <stdlib.h>

typedef struct Tree { struct Tree *left, *right; long key; int height, references; } Tree;

static long height(Tree *tree) { return tree ? tree->height : 0; }

static Tree *share(Tree *tree) {
  if (tree) tree->references++;
  return tree;
}

static void release(Tree *tree) {
  if (!tree || --tree->references > 0) return;
  release(tree->left);
  release(tree->right);
  free(tree);
}

// This, the rotations and balance take over their arguments' references.
static Tree *node(Tree *left, long key, Tree *right) {
  long l = height(left), r = height(right);
  Tree *tree = malloc(sizeof *tree);
  *tree = (Tree){left, right, key, (l > r ? l : r) + 1, 1};
  return tree;
}

// Trades a reference to a node for references to its children.
static Tree take_apart(Tree *tree) {
  Tree parts = {share(tree->left), share(tree->right), tree->key};
  release(tree);
  return parts;
}

static Tree *rotate_right(Tree *left, long key, Tree *right) {
  Tree top = take_apart(left);
  return node(top.left, top.key, node(top.right, key, right));
}

static Tree *rotate_left(Tree *left, long key, Tree *right) {
  Tree top = take_apart(right);
  return node(node(left, key, top.left), top.key, top.right);
}

static Tree *balance(Tree *left, long key, Tree *right) {
  long tilt = height(left) - height(right);
  if (tilt > 1) {
    if (height(left->right) > height(left->left)) {
      Tree top = take_apart(left);
      left = rotate_left(top.left, top.key, top.right);
    }
    return rotate_right(left, key, right);
  }
  if (tilt < -1) {
    if (height(right->left) > height(right->right)) {
      Tree top = take_apart(right);
      right = rotate_right(top.left, top.key, top.right);
    }
    return rotate_left(left, key, right);
  }
  return node(left, key, right);
}

static Tree *insert(Tree *tree, long key) {
  if (!tree) return node(NULL, key, NULL);
  if (key < tree->key) return balance(insert(tree->left, key), tree->key, share(tree->right));
  if (key > tree->key) return balance(share(tree->left), tree->key, insert(tree->right, key));
  return share(tree);
}

static int contains(Tree *tree, long key) {
  while (tree && tree->key != key) tree = key < tree->key ? tree->left : tree->right;
  return tree != NULL;
}

static Tree *grow(Tree *tree, long first, long last) {
  for (long n = first; n <= last; n++) {
    Tree *grown = insert(tree, (n * n * 31 + n) % 100003);
    release(tree);
    tree = grown;
  }
  return tree;
}

static long count(Tree *tree) {
  long found = 0;
  for (long key = 0; key < 50000; key++) found += contains(tree, key);
  return found;
}

int main(void) {
  Tree *older = grow(NULL, 1, 15000), *newer = grow(share(older), 15001, 30000);
  printf("%ld %ld %ld\n", count(older), count(newer), height(newer));
}
