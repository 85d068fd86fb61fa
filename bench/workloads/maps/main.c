#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const long size = 1000;

/* A growing table with linear probing. A key is a number, or else a word. */
typedef struct { unsigned long hash; long number, count; const char *word; } Entry;
typedef struct { Entry *entries; unsigned long mask, used; } Table;

static Entry *probe(Table *t, unsigned long hash, long number, const char *word) {
  for (unsigned long i = hash;; i++) {
    Entry *e = &t->entries[i & t->mask];
    if (!e->count || (e->hash == hash && (word ? !strcmp(e->word, word) : e->number == number))) return e;
  }
}

static void tally(Table *t, unsigned long hash, long number, const char *word) {
  if (2 * t->used > t->mask) {
    Table grown = {calloc(2 * (t->mask + 1), sizeof(Entry)), 2 * t->mask + 1, t->used};
    for (Entry *e = t->entries; e <= t->entries + t->mask; e++)
      if (e->count) *probe(&grown, e->hash, e->number, e->word) = *e;
    free(t->entries);
    *t = grown;
  }
  Entry *e = probe(t, hash, number, word);
  if (!e->count) *e = (Entry){hash, number, 0, word}, t->used++;
  e->count++;
}

/* One multiplication alone would crowd keys that are multiples of 31. */
static unsigned long hash_number(unsigned long n) {
  n *= 0x9e3779b97f4a7c15ul;
  return (n ^ n >> 32) * 0x9e3779b97f4a7c15ul >> 32;
}

static unsigned long hash_word(const char *c) {
  unsigned long hash = 14695981039346656037ul;
  while (*c) hash = (hash ^ *c++) * 1099511628211ul;
  return hash;
}

int main(void) {
  static char words[5000][16];
  for (long i = 0; i < 5000; i++) snprintf(words[i], sizeof words[i], "word%ld", i * 7919);
  Table by_number = {calloc(8, sizeof(Entry)), 7, 0}, by_word = {calloc(8, sizeof(Entry)), 7, 0};
  long state = 1, total = 0;
  for (long i = 0; i < size; i++) {
    state = (state * 1103515245 + 12345) % 2147483648;
    long key = state / 256 % 100000 * 31;
    tally(&by_number, hash_number(key), key, NULL);
    tally(&by_word, hash_word(words[key % 5000]), 0, words[key % 5000]);
  }
  for (Entry *e = by_number.entries; e <= by_number.entries + by_number.mask; e++) total += e->number * e->count;
  for (Entry *e = by_word.entries; e <= by_word.entries + by_word.mask; e++)
    if (e->count) total += (long)strlen(e->word) * e->count;
  printf("%ld\n", total);
}
