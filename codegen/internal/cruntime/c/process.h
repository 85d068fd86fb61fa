// Starting, failing and writing: all that a program without collected values links with.
#ifndef PG_PROCESS_H
#define PG_PROCESS_H

#include "runtime.h"

#define LIKELY(x) __builtin_expect(!!(x), 1)
#define UNLIKELY(x) __builtin_expect(!!(x), 0)
#define INLINE static inline __attribute__((always_inline))
#define NOINLINE __attribute__((noinline))
#define MIN(x, y) ((x) < (y) ? (x) : (y))
#define MAX(x, y) ((x) > (y) ? (x) : (y))

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define PG_ASAN 1
#endif
#elif defined(__SANITIZE_ADDRESS__)
#define PG_ASAN 1
#endif

enum { STDIN, STDOUT, STDERR };

// start.c
extern Program pg_program;
extern int pg_argc;
extern char **pg_argv;

// stack.c. A stack has a guard below its size bytes.
enum { GUARD_SIZE = 1 << 20, SIGNAL_STACK_SIZE = 1 << 16 };
extern _Thread_local char *pg_stack_top;
size_t pg_affordable_stack(size_t wanted, size_t share);
void pg_watch_stack(char *top, size_t size, void *signal_stack);
bool pg_is_near_stack(const void *address);
_Noreturn void pg_run_on_large_stack(void (*body)(void));

// fail.c
_Noreturn void pg_output_failed(void);
_Noreturn void pg_out_of_memory(PlaceId at);
void pg_watch_endings(void);
void *pg_checked(void *allocated);

// output.c
enum { INT_CHARS = 20 };
char *pg_decimal(char *end, uint64_t n);
char *pg_signed_decimal(char *end, int64_t n);

#endif
