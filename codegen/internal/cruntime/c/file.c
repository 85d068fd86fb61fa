// Files and folders.
#include "text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

static int last_error;

// Keeps errno for pg_file_error if something went wrong.
static bool noted(bool succeeded) {
  if (!succeeded) last_error = errno;
  return succeeded;
}

static bool refused(int error) {
  last_error = error;
  return false;
}

// Starts each operation on a path.
static bool to_c(char name[PATH_MAX], const Text *path) {
  pg_flush(); // the file may be standard output
  if (path->size >= PATH_MAX || memchr(path->bytes, 0, path->size)) return refused(EINVAL);
  *put_text(name, path) = '\0';
  return true;
}

Dyn pg_file_read(const Text *path) {
  enum { READ_SIZE = 1 << 16 };
  char name[PATH_MAX];
  int file;
  if (!to_c(name, path) || !noted((file = open(name, O_RDONLY)) >= 0)) return NIL;
  Builder content = {0};
  ssize_t count;
  while ((count = read(file, pg_room(&content, READ_SIZE), READ_SIZE)) > 0) content.size += count;
  noted(count == 0);
  close(file);
  if (count == 0) return (Dyn)pg_finish(&content, KIND_BYTES);
  pg_discard(&content);
  return NIL;
}

Flag pg_file_write(const Text *path, const Text *content, Flag append) {
  char name[PATH_MAX];
  int file, flags = O_WRONLY | O_CREAT | (append ? O_APPEND : O_TRUNC);
  if (!to_c(name, path) || !noted((file = open(name, flags, 0666)) >= 0)) return false;
  for (const char *at = content->bytes; at < end_of(content);) {
    ssize_t count = write(file, at, end_of(content) - at);
    if (!noted(count >= 0)) return close(file), false;
    at += count;
  }
  return noted(close(file) == 0);
}

Flag pg_file_list(const Text *path, List *names) {
  char name[PATH_MAX];
  DIR *folder;
  if (!to_c(name, path) || !noted((folder = opendir(name)))) return false;
  List *found = pg_list_new(names->header.type, 0);
  for (const struct dirent *entry; (entry = readdir(folder));) {
    if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0) continue;
    append_word(found, (Word)pg_foreign_string(entry->d_name, strlen(entry->d_name)));
  }
  closedir(folder);
  pg_list_splice(names, names->length, names->length, pg_list_sorted(found));
  return true;
}

Flag pg_file_stat(const Text *path, List *facts) {
  char name[PATH_MAX];
  struct stat info;
  if (!to_c(name, path) || !noted(stat(name, &info) == 0)) return false;
  append_word(facts, S_ISDIR(info.st_mode));
  append_word(facts, S_ISREG(info.st_mode));
  append_word(facts, (info.st_mode & 0222) == 0);
  append_word(facts, info.st_size);
  append_word(facts, (int64_t)info.st_mtim.tv_sec * 1000 + info.st_mtim.tv_nsec / 1000000);
  return true;
}

Flag pg_file_remove(const Text *path) {
  char name[PATH_MAX];
  struct stat info;
  if (!to_c(name, path) || !noted(lstat(name, &info) == 0)) return false;
  return S_ISDIR(info.st_mode) ? refused(EISDIR) : noted(unlink(name) == 0);
}

static bool make_folder(const char *name) {
  struct stat info;
  if (stat(name, &info) == 0) return S_ISDIR(info.st_mode) || refused(ENOTDIR);
  return noted(mkdir(name, 0777) == 0);
}

Flag pg_file_make_dir(const Text *path) {
  char name[PATH_MAX];
  if (!to_c(name, path)) return false;
  for (size_t i = 1; i < path->size; i++) {
    if (name[i] != '/') continue;
    name[i] = '\0';
    if (!make_folder(name)) return false;
    name[i] = '/';
  }
  return make_folder(name);
}

static const char *describe(int error) {
  switch (error) {
  case ENOENT: return "no such file or directory";
  case EACCES:
  case EPERM: return "permission denied";
  case EISDIR: return "is a directory";
  case ENOTDIR: return "not a directory";
  case EEXIST: return "file exists";
  case ENOSPC: return "no space left on device";
  default: return "input/output error";
  }
}

Text *pg_file_error(void) { return pg_string(describe(last_error), strlen(describe(last_error))); }
