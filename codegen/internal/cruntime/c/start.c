// The start of a program, and its ordinary ending.
#include "process.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

Program pg_program;
int pg_argc;
char **pg_argv;

static void run(void) {
  errno = 0; // a larger stack may have been refused
  pg_process_exit(pg_program.main());
}

int pg_start(int argc, char **argv, const Program *program) {
  static char buffer[1 << 16];
  pg_program = *program;
  pg_argc = argc;
  pg_argv = argv;
  setvbuf(stdout, buffer, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF, sizeof buffer);
  pg_watch_endings();
  pg_run_on_large_stack(run);
}

void pg_process_exit(int64_t status) { exit((int)(status & 0xff)); }
