// Texts made of others.
#include "text.h"

// The bytes of long concatenations. Many texts may start at the front, and the
// one that reaches the end of what is used can be added to in place. So building
// a text piece by piece takes linear time.
typedef struct Buffer {
  size_t used, capacity;
  char bytes[];
} Buffer;

// Makes a long text that starts with first; the caller fills in the rest.
static Text *extended(const Text *first, size_t size, size_t length) {
  checked_length(size);
  Buffer *buffer = first->size > SHORT_TEXT ? ((const LongText *)first)->buffer : NULL;
  bool is_growing = buffer && buffer->used == first->size;
  if (!is_growing || size > buffer->capacity) {
    size_t capacity = is_growing ? size + size / 2 : size;
    buffer = pg_allocate(sizeof *buffer + capacity + 1, NO_POINTERS);
    buffer->capacity = capacity;
    put_text(buffer->bytes, first);
  }
  buffer->used = size;
  Text *text = pg_long_text(first->header.type, buffer->bytes, size, length);
  ((LongText *)text)->buffer = buffer;
  return text;
}

INLINE Text *concat(Text *const *parts, size_t count) {
  size_t size = 0, length = 0;
  for (size_t i = 0; i < count; i++) {
    size += parts[i]->size;
    length += parts[i]->length;
  }
  if (size == parts[0]->size) return parts[0];
  Text *text;
  if (size > SHORT_TEXT) {
    text = extended(parts[0], size, length);
  } else {
    text = new_text(parts[0]->header.type, size, length);
    put_text(bytes_of(text), parts[0]);
  }
  char *to = bytes_of(text) + parts[0]->size;
  for (size_t i = 1; i < count; i++) to = put_text(to, parts[i]);
  return text;
}

Text *pg_text_concat2(Text *x, Text *y) { return x->size == 0 ? y : concat((Text *[]){x, y}, 2); }

Text *pg_text_concat3(Text *x, Text *y, Text *z) { return concat((Text *[]){x, y, z}, 3); }

static NOINLINE Text *concat_many(Text *const *parts, size_t count) { return concat(parts, count); }

Text *pg_text_concat4(Text *a, Text *b, Text *c, Text *d) { return concat_many((Text *[]){a, b, c, d}, 4); }

Text *pg_text_concat5(Text *a, Text *b, Text *c, Text *d, Text *e) { return concat_many((Text *[]){a, b, c, d, e}, 5); }

Text *pg_text_concat6(Text *a, Text *b, Text *c, Text *d, Text *e, Text *f) {
  return concat_many((Text *[]){a, b, c, d, e, f}, 6);
}

Text *pg_text_concat(const List *parts) { return concat_many(parts->items, parts->length); }

Text *pg_text_repeat(const Text *text, int64_t count) {
  count = MAX(count, 0);
  size_t size = checked_length((Wide)text->size * count);
  Text *repeated = new_text(text->header.type, size, text->length * count);
  pg_repeat_bytes(bytes_of(repeated), size, text->bytes, text->size);
  return repeated;
}

// Makes a String with room for a list of them, and for so much more or less.
static Text *room_for(const List *parts, int64_t size, int64_t length) {
  Text *const *texts = parts->items;
  for (size_t i = 0; i < parts->length; i++) {
    size += texts[i]->size;
    length += texts[i]->length;
  }
  return new_text(KIND_STRING, size, length);
}

Text *pg_text_join(const Text *separator, const List *parts) {
  int64_t gaps = parts->length > 0 ? parts->length - 1 : 0;
  Text *joined = room_for(parts, gaps * separator->size, gaps * separator->length);
  char *to = bytes_of(joined);
  Text *const *texts = parts->items;
  for (size_t i = 0; i < parts->length; i++) {
    if (i > 0) to = put_text(to, separator);
    to = put_text(to, texts[i]);
  }
  return joined;
}

static const char *next_placeholder(const char *at, const char *end) {
  for (; end - at >= 2; at++) {
    if (at[0] == '{' && at[1] == '}') return at;
  }
  return end;
}

Text *pg_text_format(const Text *format, const List *parts) {
  const char *end = end_of(format);
  int64_t holes = parts->length;
  Text *filled = room_for(parts, format->size - 2 * holes, format->length - 2 * holes);
  char *to = bytes_of(filled);
  const char *from = format->bytes;
  for (int64_t i = 0; i < holes; i++) {
    const char *hole = next_placeholder(from, end);
    to = put_text(put_bytes(to, from, hole - from), ((Text **)parts->items)[i]);
    from = hole + 2;
  }
  put_bytes(to, from, end - from);
  return filled;
}
