// Fills paragraphs of generated words to a width, and prints them with numbered lines.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WORDS = 200 };
static const char *vocabulary[] = {"a", "of", "the", "mill", "river", "bridge", "harbour", "mountain"};

// Returns the number of lines.
static long fill(const char **words, long width, char **lines) {
  long count = 0;
  char *end = NULL;
  for (long i = 0; i < WORDS; i++) {
    if (count > 0 && end - lines[count - 1] + 1 + (long)strlen(words[i]) <= width) *end++ = ' ';
    else end = lines[count++] = malloc(width + 1);
    end = stpcpy(end, words[i]);
  }
  return count;
}

int main(void) {
  for (long seed = 1; seed <= 8000; seed++) {
    const char *words[WORDS];
    char *lines[WORDS];
    for (long i = 0, state = seed; i < WORDS; i++) {
      state = state * 48271 % 2147483647;
      words[i] = vocabulary[state % 1009 % 8];
    }
    long count = fill(words, 40 + seed % 33, lines);
    for (long i = 0; i < count; i++) {
      printf("%ld: %s\n", i + 1, lines[i]);
      free(lines[i]);
    }
  }
}
