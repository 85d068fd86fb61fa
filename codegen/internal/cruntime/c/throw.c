// Throws that the runtime starts, and those that nothing catches.
#include "text.h"

Dyn pg_thrown;
PlaceId pg_thrown_at;

void pg_uncaught(Dyn thrown, PlaceId at) {
  static const char again[] = "uncaught exception";
  static bool describing;
  static PlaceId first_at;
  if (describing) pg_fail_c(again, first_at);
  describing = true;
  first_at = at;
  pg_thrown = 0;
  const Text *message = pg_program.uncaught(thrown);
  if (pg_thrown) pg_fail_c(again, at);
  pg_fail(message, at);
}

void pg_raise(int64_t kind, Text *message, PlaceId at) {
  TypeId type = pg_program.fault_types[kind];
  if (!type) pg_fail(message, at);
  Record *error = allocate_small(sizeof(Record) + sizeof(Word), ANY_POINTERS);
  error->header = (Header){type, 0};
  error->fields[0] = (Word)message;
  if (!pg_program.catches) pg_uncaught((Dyn)error, at);
  pg_thrown = (Dyn)error;
  pg_thrown_at = at;
}

void *pg_fault(FaultKind kind, const char *message) {
  pg_raise(kind, pg_string(message, strlen(message)), pg_at);
  return NULL;
}

bool pg_check_slice(int64_t lo, int64_t hi, int64_t length) {
  if (LIKELY(0 <= lo && lo <= hi && hi <= length)) return true;
  pg_fault(INDEX_FAULT, 0 <= hi && hi < lo ? "slice lo > hi" : "slice bounds out of range");
  return false;
}
