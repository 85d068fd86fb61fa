// A spelling checker: finds the nearest word of a dictionary to each typo, by edit distance.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *make_word(long seed) {
  long length = 5 + seed % 7, state = seed;
  char *word = calloc(length + 1, 1);
  for (long i = 0; i < length; i++) {
    state = state * 48271 % 2147483647;
    word[i] = "etaoinshrdlu"[state % 1009 % 12];
  }
  return word;
}

static long min(long a, long b) { return a < b ? a : b; }

static long distance(const char *a, const char *b) {
  long width = strlen(b), row[width + 1];
  for (long j = 0; j <= width; j++) row[j] = j;
  for (long i = 0; a[i]; i++) {
    long diagonal = row[0];
    row[0] = i + 1;
    for (long j = 0; j < width; j++) {
      long replaced = diagonal + (a[i] != b[j]);
      diagonal = row[j + 1];
      row[j + 1] = min(replaced, min(diagonal, row[j]) + 1);
    }
  }
  return row[width];
}

int main(void) {
  char *dictionary[1000];
  for (long i = 0; i < 1000; i++) dictionary[i] = make_word(i + 1);
  for (long seed = 5000; seed < 5060; seed++) {
    char *typo = make_word(seed), *nearest = "";
    long least = 100;
    for (long i = 0; i < 1000; i++) {
      long edits = distance(typo, dictionary[i]);
      if (edits < least) {
        nearest = dictionary[i];
        least = edits;
      }
    }
    printf("%s %s %ld\n", typo, nearest, least);
    free(typo);
  }
}
