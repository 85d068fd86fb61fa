// Standard input, the arguments and the environment.
#include "text.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16 };

// The bytes read so far, of which those before `taken` have been handed out.
static Builder input;
static size_t taken;

static size_t waiting(void) { return input.size - taken; }

// Reports whether a read that failed is worth trying again.
static bool may_retry(void) {
  if (errno != EAGAIN) return errno == EINTR;
  poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, -1); // someone made it non-blocking
  return true;
}

// Waits for more, and reports whether it came.
static bool read_more(void) {
  pg_flush();
  if (taken > 0) memmove(input.bytes, input.bytes + taken, waiting());
  input.size -= taken;
  taken = 0;
  char *room = pg_room(&input, READ_SIZE);
  ssize_t count;
  do count = read(STDIN_FILENO, room, READ_SIZE);
  while (count < 0 && may_retry());
  if (count < 0) pg_fail_c("cannot read input", pg_at);
  input.size += count;
  return count > 0;
}

static const char *take(size_t size) {
  taken += size;
  return size > 0 ? input.bytes + taken - size : "";
}

Dyn pg_io_read_line(void) {
  for (size_t searched = 0;;) {
    const char *end = searched < waiting() ? memchr(input.bytes + taken + searched, '\n', waiting() - searched) : NULL;
    if (end) {
      const char *line = take(end + 1 - (input.bytes + taken));
      return (Dyn)pg_foreign_string(line, end - line - (end > line && end[-1] == '\r'));
    }
    searched = waiting();
    if (!read_more()) return searched > 0 ? (Dyn)pg_foreign_string(take(searched), searched) : NIL;
  }
}

Text *pg_io_read_text(void) {
  while (read_more()) {}
  size_t size = waiting();
  Text *text = pg_foreign_string(take(size), size);
  pg_discard(&input);
  input = (Builder){0};
  taken = 0;
  return text;
}

Text *pg_io_read_bytes(int64_t count) {
  size_t size = MAX(count, 0);
  while (waiting() < size && read_more()) {}
  size = MIN(size, waiting());
  return pg_copy_text(KIND_BYTES, take(size), size, size);
}

List *pg_process_args(Word type) {
  List *args = pg_list_new(type, 0);
  for (int i = 1; i < pg_argc; i++) append_word(args, (Word)pg_foreign_string(pg_argv[i], strlen(pg_argv[i])));
  return args;
}

Dyn pg_process_getenv(const Text *name) {
  Builder held = {0};
  const char *c_name = pg_c_string(&held, name);
  const char *value = c_name && !strchr(c_name, '=') ? getenv(c_name) : NULL;
  pg_discard(&held);
  return value ? (Dyn)pg_foreign_string(value, strlen(value)) : NIL;
}
