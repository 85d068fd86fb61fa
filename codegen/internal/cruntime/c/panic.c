// Panics that a program on raw memory catches. Its frames need no cleaning up, so a jump leaves them.
#include "process.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

static _Thread_local jmp_buf *innermost;
static _Thread_local char *latest_message;

int64_t pg_panic_recover(void (*body)(void *), void *argument) {
  jmp_buf here, *outer = innermost;
  if (_setjmp(here)) {
    innermost = outer;
    return 1;
  }
  innermost = &here;
  body(argument);
  innermost = outer;
  return 0;
}

void pg_panic_unwind(const char *message) {
  if (!innermost) return;
  char *copy = pg_checked(strdup(message)); // first, since the message may be the latest one
  free(latest_message);
  latest_message = copy;
  _longjmp(*innermost, 1);
}

const char *pg_panic_message(void) { return latest_message ? latest_message : ""; }
