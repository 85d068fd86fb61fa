// For programs that use C's stdio: what C hides behind macros and main's parameters.
#include "process.h"

#include <stdio.h>

// Follows C's own output functions, whose failures programs seldom look at.
void pg_check_output(void) {
  if (ferror(stdout)) pg_output_failed();
}

void *pg_c_stream(int64_t stream) {
  if (stream != STDERR) return stream == STDIN ? stdin : stdout;
  pg_flush(); // it is asked for in order to be written
  return stderr;
}

int64_t pg_c_arg_count(void) { return pg_argc; }

char *pg_c_arg(int64_t i) { return pg_argv[i]; }
