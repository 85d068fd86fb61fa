// Threads, mutexes and condition variables, for programs on raw memory.
#include "process.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

enum { THREAD_STACK_SIZE = 64 << 20 };

typedef struct {
  void (*body)(void *);
  void *argument;
  size_t stack_size;
} Task;

static void *run(void *given) {
  Task task = *(Task *)given;
  free(given);
  char signal_stack[SIGNAL_STACK_SIZE];
  pg_watch_stack(signal_stack, task.stack_size, signal_stack);
  task.body(task.argument);
  sigaltstack(&(stack_t){.ss_flags = SS_DISABLE, .ss_size = SIGNAL_STACK_SIZE}, NULL);
  return NULL;
}

static bool create(pthread_t *thread, Task *task) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, task->stack_size);
  pthread_attr_setguardsize(&attributes, GUARD_SIZE);
  int error = pthread_create(thread, &attributes, run, task);
  pthread_attr_destroy(&attributes);
  return error == 0;
}

void *pg_thread_start(void (*body)(void *), void *argument) {
  pthread_t *thread = pg_checked(malloc(sizeof *thread));
  Task *task = pg_checked(malloc(sizeof *task));
  for (size_t size = pg_affordable_stack(THREAD_STACK_SIZE, 128); size >= GUARD_SIZE; size = size / 2 & -GUARD_SIZE) {
    *task = (Task){body, argument, size};
    if (create(thread, task)) return thread;
  }
  free(task);
  free(thread);
  return NULL;
}

int64_t pg_thread_join(void *thread) {
  int error = pthread_join(*(pthread_t *)thread, NULL);
  free(thread);
  return error;
}

void pg_thread_detach(void *thread) {
  pthread_detach(*(pthread_t *)thread);
  free(thread);
}

void *pg_mutex_new(void) {
  pthread_mutex_t *mutex = pg_checked(malloc(sizeof *mutex));
  pthread_mutex_init(mutex, NULL);
  return mutex;
}

void pg_mutex_lock(void *mutex) { pthread_mutex_lock(mutex); }

void pg_mutex_unlock(void *mutex) { pthread_mutex_unlock(mutex); }

void pg_mutex_free(void *mutex) {
  pthread_mutex_destroy(mutex);
  free(mutex);
}

void *pg_cond_new(void) {
  pthread_cond_t *cond = pg_checked(malloc(sizeof *cond));
  pthread_cond_init(cond, NULL);
  return cond;
}

void pg_cond_wait(void *cond, void *mutex) { pthread_cond_wait(cond, mutex); }

void pg_cond_signal(void *cond) { pthread_cond_signal(cond); }

void pg_cond_broadcast(void *cond) { pthread_cond_broadcast(cond); }

void pg_cond_free(void *cond) {
  pthread_cond_destroy(cond);
  free(cond);
}
