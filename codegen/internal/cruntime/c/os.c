// The system, for programs on raw memory, where C's own interface has a layout or a constant
// that differs between targets. They call these as C functions, and the interpreter has twins.
// A failure gives -1 or null, and pg_os_error then says why.
#include "process.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

// The numbers are the tags of NURL's IoErr.
int64_t pg_os_error(void) {
  switch (errno) {
  case ENOENT: return 0;
  case EACCES:
  case EPERM: return 1;
  case EEXIST: return 2;
  case EINTR: return 3;
  default: return 7;
  }
}

// 1 or 0. A final link is followed only if asked.
int64_t pg_os_is_folder(const char *path, int64_t follow) {
  struct stat info;
  return (follow ? stat(path, &info) : lstat(path, &info)) == 0 ? S_ISDIR(info.st_mode) : -1;
}

int64_t pg_os_file_size(const char *path) {
  struct stat info;
  return stat(path, &info) == 0 ? info.st_size : -1;
}

// 1 if both paths lead to one file, and else 0.
int64_t pg_os_same_file(const char *path, const char *other) {
  struct stat x, y;
  return stat(path, &x) == 0 && stat(other, &y) == 0 && x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}

static int is_child(const struct dirent *entry) { return strcmp(entry->d_name, ".") && strcmp(entry->d_name, ".."); }

static int by_name(const struct dirent **x, const struct dirent **y) { return strcmp((*x)->d_name, (*y)->d_name); }

// A new block with the sorted names in a folder, each with its NUL, and then one more NUL.
char *pg_os_list(const char *path) {
  struct dirent **entries;
  int count = scandir(path, &entries, is_child, by_name);
  if (count < 0) return NULL;
  size_t size = 1;
  for (int i = 0; i < count; i++) size += strlen(entries[i]->d_name) + 1;
  char *names = pg_checked(malloc(size)), *end = names;
  for (int i = 0; i < count; i++) {
    end = stpcpy(end, entries[i]->d_name) + 1;
    free(entries[i]);
  }
  *end = '\0';
  free(entries);
  return names;
}

// A new block with the absolute path, without links.
char *pg_os_real_path(const char *path) { return realpath(path, NULL); }

// Makes a file with a new name, which replaces the template's final XXXXXX. It gives 0.
int64_t pg_os_temp_file(char *template) {
  int file = mkstemp(template);
  return file < 0 ? -1 : close(file);
}

static int64_t nanoseconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

int64_t pg_os_real_time(void) { return nanoseconds(CLOCK_REALTIME); }

int64_t pg_os_monotonic_time(void) { return nanoseconds(CLOCK_MONOTONIC); }

void pg_os_sleep(int64_t milliseconds) {
  struct timespec left = {.tv_sec = milliseconds / 1000, .tv_nsec = milliseconds % 1000 * 1000000};
  while (nanosleep(&left, &left) != 0 && errno == EINTR) continue;
}

int64_t pg_os_random(void) {
  int64_t bits;
  if (getentropy(&bits, sizeof bits) != 0) pg_fail_c("the system gives no random bytes", MAIN_PLACE);
  return bits;
}

// Gives the sum.
int64_t pg_atomic_add(int64_t *count, int64_t amount) { return __atomic_add_fetch(count, amount, __ATOMIC_SEQ_CST); }
