// The program's own stack. It is switched to by hand rather than given to a new
// thread, because the C library locks malloc and stdio once a second thread exists.
#include "process.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>

#ifdef PG_ASAN
#include <sanitizer/common_interface_defs.h>

// The collector must find locals on the real stack, and frees nothing at the end.
const char *__asan_default_options(void) { return "detect_stack_use_after_return=0:detect_leaks=0"; }
#endif

enum { MAIN_STACK_SIZE = 256 << 20 };

_Thread_local char *pg_stack_top;
static _Thread_local size_t stack_size;

// Cuts a size down to one part in share of the address space, where that is limited.
size_t pg_affordable_stack(size_t wanted, size_t share) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur / share >= wanted) return wanted;
  return MAX(limit.rlim_cur / share / GUARD_SIZE, 1) * GUARD_SIZE;
}

// Records the calling thread's stack, and gives it another on which to report overflow.
void pg_watch_stack(char *top, size_t size, void *signal_stack) {
  pg_stack_top = top;
  stack_size = size;
  sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = SIGNAL_STACK_SIZE}, NULL);
}

bool pg_is_near_stack(const void *address) {
  if (!pg_stack_top) return false; // a thread that C made
  return (uintptr_t)pg_stack_top - (uintptr_t)address <= stack_size + GUARD_SIZE;
}

static _Noreturn void switch_to(char *top, void (*body)(void)) {
#if defined(__x86_64__)
  __asm__ volatile("mov %0, %%rsp\n\tcall *%1" : : "r"(top), "r"(body) : "memory");
#elif defined(__aarch64__)
  __asm__ volatile("mov sp, %0\n\tblr %1" : : "r"(top), "r"(body) : "memory");
#else
#error "the runtime supports x86-64 and arm64"
#endif
  __builtin_unreachable();
}

// Runs a body that never returns.
void pg_run_on_large_stack(void (*body)(void)) {
  static char signal_stack[SIGNAL_STACK_SIZE];
  for (size_t size = pg_affordable_stack(MAIN_STACK_SIZE, 3); size >= GUARD_SIZE; size = size / 2 & -GUARD_SIZE) {
    char *guard = mmap(NULL, GUARD_SIZE + size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
    if (guard == MAP_FAILED) continue;
    mprotect(guard, GUARD_SIZE, PROT_NONE);
    pg_watch_stack(guard + GUARD_SIZE + size, size, signal_stack);
#ifdef PG_ASAN
    __sanitizer_start_switch_fiber(NULL, guard + GUARD_SIZE, size);
    __sanitizer_finish_switch_fiber(NULL, NULL, NULL);
#endif
    switch_to(pg_stack_top, body);
  }
  pg_out_of_memory(MAIN_PLACE);
}
