#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const long size = 3;

int main(void) {
  long total = 0;
  for (long round = 0; round < size; round++) {
    char *parts[1000], part[64];
    size_t length = 0;
    for (long i = 0; i < 1000; i++) {
      length += snprintf(part, sizeof part, "item%ld=%ld", i, i * round) + 1;
      parts[i] = strdup(part);
    }
    char *text = malloc(length), *end = text;
    for (long i = 0; i < 1000; i++) {
      if (i > 0) *end++ = ',';
      end = stpcpy(end, parts[i]);
      free(parts[i]);
    }
    for (char *c = text; *c; c++) total += *c == '7';
    for (char *c = text; *c; c++) *c = toupper(*c);
    for (char *piece = strtok(text, ","); piece; piece = strtok(NULL, ","))
      total += strtol(strchr(piece, '=') + 1, NULL, 10);
    free(text);
  }
  printf("%ld\n", total);
}
