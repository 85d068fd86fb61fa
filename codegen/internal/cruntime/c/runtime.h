// What generated code calls. The built-in "text.slice" is pg_text_slice, and its
// meaning is written beside its declaration in internal/base/core. Every argument and
// result is a double or 64 bits wide, and a built-in that makes a list of a new
// type is told that type first.
//
// Each source file includes this before any system header.
#ifndef PG_RUNTIME_H
#define PG_RUNTIME_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#include "layout.h"

// A Bool, as 0 or 1.
typedef uint64_t Flag;

// start.c
int pg_start(int argc, char **argv, const Program *program);
_Noreturn void pg_process_exit(int64_t status);

// fail.c. Generated code sets pg_at before it calls what can fail.
extern PlaceId pg_at;
_Noreturn void pg_fail(const Text *message, PlaceId at);
_Noreturn void pg_fail_c(const char *message, PlaceId at);

// throw.c. While pg_thrown is not 0, functions return at once and their results mean nothing.
extern Dyn pg_thrown;
extern PlaceId pg_thrown_at;
void pg_raise(int64_t kind, Text *message, PlaceId at);
_Noreturn void pg_uncaught(Dyn thrown, PlaceId at);

// allocate.c
extern Run pg_runs[][CONTENTS_KINDS];
void *pg_refill(uint64_t size_class, uint64_t contents);
void *pg_allocate(uint64_t size, uint64_t contents);

// output.c
void pg_flush(void);
void pg_io_write(int64_t stream, const Text *text);
void pg_io_write_line(int64_t stream, const Text *text);
void pg_io_print_int(int64_t n);

// input.c
Dyn pg_io_read_line(void);
Text *pg_io_read_text(void);
Text *pg_io_read_bytes(int64_t count);
List *pg_process_args(Word type);
Dyn pg_process_getenv(const Text *name);

// file.c
Dyn pg_file_read(const Text *path);
Flag pg_file_write(const Text *path, const Text *content, Flag append);
Flag pg_file_list(const Text *path, List *names);
Flag pg_file_stat(const Text *path, List *facts);
Flag pg_file_remove(const Text *path);
Flag pg_file_make_dir(const Text *path);
Text *pg_file_error(void);

// panic.c
int64_t pg_panic_recover(void (*body)(void *), void *argument);
void pg_panic_unwind(const char *message);
const char *pg_panic_message(void);

// raw.c
void pg_check_output(void);
void *pg_c_stream(int64_t stream);
int64_t pg_c_arg_count(void);
char *pg_c_arg(int64_t i);

// thread.c
void *pg_thread_start(void (*body)(void *), void *argument);
int64_t pg_thread_join(void *thread);
void pg_thread_detach(void *thread);
void *pg_mutex_new(void);
void pg_mutex_lock(void *mutex);
void pg_mutex_unlock(void *mutex);
void pg_mutex_free(void *mutex);
void *pg_cond_new(void);
void pg_cond_wait(void *cond, void *mutex);
void pg_cond_signal(void *cond);
void pg_cond_broadcast(void *cond);
void pg_cond_free(void *cond);

// equal.c, order.c and show.c
Flag pg_value_equal(Dyn x, Dyn y);
int64_t pg_list_index_of(const List *list, Word item);
int64_t pg_value_order(const List *x, const List *y);
List *pg_list_sorted(const List *list);
Text *pg_value_show(Dyn value, Word style);

// number.c, float_text.c and pow.c
Dyn pg_box_wide(int64_t n);
int64_t pg_int_pow(int64_t base, int64_t exponent);
int64_t pg_int_pow_checked(int64_t base, int64_t exponent);
Text *pg_int_text(int64_t n);
Text *pg_int_format(int64_t n, int64_t base);
int64_t pg_int_parse(const Text *text, int64_t base);
double pg_float_parse(const Text *text);
Text *pg_float_plain(double x);
double pg_float_pow(double x, double y);

// integer.c. A divisor is not 0.
Dyn pg_integer_add(Dyn x, Dyn y);
Dyn pg_integer_sub(Dyn x, Dyn y);
Dyn pg_integer_mul(Dyn x, Dyn y);
Dyn pg_integer_div(Dyn x, Dyn y);
Dyn pg_integer_rem(Dyn x, Dyn y);
int64_t pg_integer_compare(Dyn x, Dyn y);
Dyn pg_integer_of(int64_t n);
int64_t pg_integer_saturate(Dyn x);

// text.c
int64_t pg_text_compare(const Text *x, const Text *y);
Flag pg_text_equal(const Text *x, const Text *y);
int64_t pg_text_rune_at(Text *text, int64_t i);
Text *pg_text_slice(Text *text, int64_t lo, int64_t hi);
Text *pg_rune_text(int64_t rune);
Text *pg_bytes_encode(const Text *text);
Flag pg_bytes_is_utf8(const Text *bytes);
Text *pg_bytes_decode(const Text *bytes);
Text *pg_bytes_of(const List *list);

// text_join.c
Text *pg_text_concat2(Text *x, Text *y);
Text *pg_text_concat3(Text *x, Text *y, Text *z);
Text *pg_text_concat4(Text *a, Text *b, Text *c, Text *d);
Text *pg_text_concat5(Text *a, Text *b, Text *c, Text *d, Text *e);
Text *pg_text_concat6(Text *a, Text *b, Text *c, Text *d, Text *e, Text *f);
Text *pg_text_concat(const List *parts);
Text *pg_text_repeat(const Text *text, int64_t count);
Text *pg_text_join(const Text *separator, const List *parts);
Text *pg_text_format(const Text *format, const List *parts);

// text_search.c
int64_t pg_text_find(const Text *text, const Text *part);
int64_t pg_text_find_last(const Text *text, const Text *part);
Flag pg_text_starts_with(const Text *text, const Text *part);
Flag pg_text_ends_with(const Text *text, const Text *part);
int64_t pg_text_count(const Text *text, const Text *part);
Text *pg_text_replace(Text *text, const Text *old, const Text *with);
List *pg_text_split(Word type, Text *text, const Text *separator, int64_t most);

// text_runes.c
Flag pg_rune_is(int64_t rune, int64_t rune_class);
Flag pg_text_is(const Text *text, int64_t rune_class);
List *pg_text_words(Word type, Text *text);
List *pg_text_chars(Word type, const Text *text);
Text *pg_text_trim_start(Text *text, const Text *runes);
Text *pg_text_trim_end(Text *text, const Text *runes);
Text *pg_text_upper(const Text *text);
Text *pg_text_lower(const Text *text);
Text *pg_text_reverse(const Text *text);

// list.c. The items of a new list are the caller's to fill.
List *pg_list_new(Word type, int64_t length);
List *pg_list_of(Word type, int64_t length, const void *items);
void pg_list_grow(List *list);
void pg_list_insert(List *list, int64_t i, Word item);
void pg_list_remove_at(List *list, int64_t i);
List *pg_list_slice(const List *list, int64_t lo, int64_t hi);
void pg_list_splice(List *list, int64_t lo, int64_t hi, const List *with);
List *pg_list_concat(const List *x, const List *y);
List *pg_list_repeat(const List *list, int64_t count);
List *pg_list_reversed(const List *list);

// table.c. An entry is a key and, in a map, its value. A find gives null for a
// missing key, and an add makes its entry. Those for words serve scalars but floats.
Table *pg_table_new(Word type);
Word *pg_table_find_word(const Table *table, Word key);
Word *pg_table_find_text(const Table *table, Word key);
Word *pg_table_find_any(const Table *table, Word key);
Word *pg_table_add_word(Table *table, Word key);
Word *pg_table_add_text(Table *table, Word key);
Word *pg_table_add_any(Table *table, Word key);
void pg_table_delete(Table *table, Word key);
List *pg_table_keys(Word type, const Table *table);
Table *pg_table_merge(const Table *x, const Table *y);
Word pg_table_pop_key(Table *table);
int64_t pg_table_next(const Table *table, int64_t cursor);
Word pg_table_key_at(const Table *table, int64_t cursor);
Word pg_map_value_at(const Table *table, int64_t cursor);
Word pg_map_last_value(const Table *table);
List *pg_map_values(Word type, const Table *table);

#endif
