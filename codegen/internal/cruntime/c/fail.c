// Failures, in the form of the interpreter's diagnostics, and the endings that
// come from outside: signals, and exit called by C.
#include "process.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char output_failed[] = "cannot write output";

PlaceId pg_at;
static bool reported;

static void put_name(Name name) { fwrite(pg_program.chars + name.start, 1, name.size, stderr); }

static void put_excerpt(const Place *place) {
  int gutter = fprintf(stderr, "%5u ", place->line);
  if (place->cuts & CUT_BEFORE) fputs("| …", stderr);
  put_name(place->excerpt);
  if (place->cuts & CUT_AFTER) fputs("…", stderr);
  fprintf(stderr, "\n%*s| %*s", gutter, "", (int)place->indent, "");
  for (uint32_t i = 0; i < place->width; i++) fputc('^', stderr);
  fputc('\n', stderr);
}

static void report(const char *message, size_t size, PlaceId at) {
  const Place *place = &pg_program.places[at];
  signal(SIGPIPE, SIG_IGN);
  fflush(stdout);
  flockfile(stderr); // for good, so that only one thread reports
  reported = true;
  put_name(pg_program.names[place->file]);
  if (place->line > 0) fprintf(stderr, ":%u:%u", place->line, place->column);
  fputs(": error: ", stderr);
  fwrite(message, 1, size, stderr);
  fputc('\n', stderr);
  if (place->line > 0) put_excerpt(place);
}

void pg_fail(const Text *message, PlaceId at) {
  report(message->bytes, message->size, at);
  exit(1);
}

void pg_fail_c(const char *message, PlaceId at) {
  report(message, strlen(message), at);
  exit(1);
}

void pg_output_failed(void) { pg_fail_c(output_failed, MAIN_PLACE); }

void pg_out_of_memory(PlaceId at) { pg_fail_c("out of memory", at); }

// Passes on a result of malloc or its like, unless it is null.
void *pg_checked(void *allocated) {
  if (!allocated) pg_out_of_memory(MAIN_PLACE);
  return allocated;
}

static void on_exit_call(void) {
  signal(SIGPIPE, SIG_IGN);
  if (reported || (fflush(stdout) == 0 && !ferror(stdout))) return;
  report(output_failed, strlen(output_failed), MAIN_PLACE);
  _exit(1);
}

// Stops a program that prints through C and never looks at the result. Any other
// broken pipe is left to the call that met it.
static void on_broken_pipe(int number) {
  (void)number;
  int saved = errno;
  struct pollfd out = {.fd = STDOUT_FILENO, .events = POLLOUT};
  if (poll(&out, 1, 0) == 1 && out.revents & (POLLERR | POLLHUP)) pg_output_failed();
  errno = saved;
}

// Reports whether a bad access went through the null that a failed allocation gave.
static bool follows_failed_allocation(const void *address) { return errno == ENOMEM && (uint64_t)address < UINT32_MAX; }

// A crash that is neither an overflow nor a lack of memory comes from raw memory or
// from C. It stays a crash, for debuggers, but what was printed is kept.
static void on_crash(int number, siginfo_t *info, void *context) {
  (void)context;
  if (number == SIGSEGV || number == SIGBUS) {
    if (pg_is_near_stack(info->si_addr)) pg_fail_c("stack overflow", MAIN_PLACE);
    if (follows_failed_allocation(info->si_addr)) pg_out_of_memory(MAIN_PLACE);
  }
  fflush(stdout);
  signal(number, SIG_DFL);
  raise(number);
}

void pg_watch_endings(void) {
  static const int crashes[] = {SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE, SIGTRAP};
  struct sigaction action = {.sa_sigaction = on_crash, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) sigaction(crashes[i], &action, NULL);
  signal(SIGPIPE, on_broken_pipe);
  signal(SIGXFSZ, SIG_IGN);
  atexit(on_exit_call);
}
