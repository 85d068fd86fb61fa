// Standard output and error. They go through stdio, so as to stay in order with C's.
#include "process.h"

#include <stdio.h>
#include <string.h>

// A program that writes texts has one thread.
#ifdef __GLIBC__
#define put_bytes fwrite_unlocked
#else
#define put_bytes fwrite
#endif

void pg_flush(void) {
  if (fflush(stdout) != 0) pg_output_failed();
}

void pg_io_write(int64_t stream, const Text *text) {
  if (stream == STDERR) {
    pg_flush();
    put_bytes(text->bytes, 1, text->size, stderr);
  } else if (put_bytes(text->bytes, 1, text->size, stdout) != text->size) {
    pg_output_failed();
  }
}

void pg_io_write_line(int64_t stream, const Text *text) {
  pg_io_write(stream, text);
  if (stream == STDERR) {
    putc_unlocked('\n', stderr);
  } else if (putc_unlocked('\n', stdout) == EOF) {
    pg_output_failed();
  }
}

// Writes digits that stop before end, and returns where they start.
char *pg_decimal(char *end, uint64_t n) {
  static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                              "25262728293031323334353637383940414243444546474849"
                              "50515253545556575859606162636465666768697071727374"
                              "75767778798081828384858687888990919293949596979899";
  for (; n >= 100; n /= 100) memcpy(end -= 2, &pairs[n % 100 * 2], 2);
  memcpy(end - 2, &pairs[n * 2], 2);
  return end - 1 - (n >= 10);
}

char *pg_signed_decimal(char *end, int64_t n) {
  char *start = pg_decimal(end, n < 0 ? -(uint64_t)n : (uint64_t)n);
  if (n < 0) *--start = '-';
  return start;
}

void pg_io_print_int(int64_t n) {
  char line[INT_CHARS + 1];
  line[INT_CHARS] = '\n';
  char *start = pg_signed_decimal(line + INT_CHARS, n);
  size_t size = line + sizeof line - start;
  if (fwrite(start, 1, size, stdout) != size) pg_output_failed();
}
