// The memory that generated code and the runtime share. The compiler's side of
// it is lower/layout.go, and a test holds the two together.
#ifndef PG_LAYOUT_H
#define PG_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Any value in 64 bits: a scalar extended with zeros, a float's bits, or an address.
typedef uint64_t Word;

// The low bits of a Dyn say what it holds. An Integer is always in its Dyn form.
//
//   ...xx1  an Integer of 63 bits
//   ...x10  an I64 of 62 bits
//   ...100  nil, a Bool, U8, Rune or enum: the value in the upper half, the type from bit 3
//   ...000  the address of an object
typedef Word Dyn;
enum { TAG_INTEGER = 1, TAG_I64 = 2, TAG_IMMEDIATE = 4, TAG_MASK = 7, NIL = TAG_IMMEDIATE };

// The kinds up to KIND_DYN have one type each, whose number is the kind.
typedef enum {
  KIND_NIL,
  KIND_BOOL,
  KIND_I64,
  KIND_U8,
  KIND_F64,
  KIND_RUNE,
  KIND_INTEGER,
  KIND_STRING,
  KIND_BYTES,
  KIND_DYN,
  KIND_ENUM,
  KIND_LIST,
  KIND_MAP,
  KIND_SET,
  KIND_RECORD,
  KIND_FUNC,
} Kind;

// An index into Program.types.
typedef uint32_t TypeId;

// Every object starts with a header.
typedef struct {
  TypeId type;
  // A record's variant, a closure's name, a text's hash or a big integer's sign; or 0.
  uint32_t extra;
} Header;

// A boxed F64, or an I64 too wide for its tag.
typedef struct {
  Header header;
  Word bits;
} Box;

// An Integer too wide for its tag. The limbs start with the least; the last is not 0.
typedef struct {
  Header header;
  uint64_t count;
  uint64_t limbs[];
} Big;

// A String or Bytes, with no final NUL. Where size equals length each byte is one
// element. Up to SHORT_TEXT bytes follow the Text itself; a longer one is a LongText.
typedef struct {
  Header header;
  uint32_t size, length;
  const char *bytes;
} Text;

enum { SHORT_TEXT = 104 };

// Where the runes of a long String are, as byte offsets.
typedef struct {
  uint32_t latest_rune, latest_offset; // the last that was sought, as the next is often near
  uint32_t offsets[];                  // of evenly spaced runes
} Milestones;

typedef struct {
  Text text;
  Milestones *milestones; // made once they pay
  struct Buffer *buffer;  // where a concatenation may add to the bytes in place
  size_t scanned;         // runes passed in finding positions without milestones
} LongText;

// Items have their natural size. Those of a list that was made small follow the List.
typedef struct {
  Header header;
  uint32_t length, capacity;
  void *items;
} List;

// Where a table's entries have been deleted.
typedef struct {
  uint32_t leading; // how many at the front, so that the oldest entry is found at once
  bool at[];
} Gaps;

// A map or a set; see table.c.
typedef struct {
  Header header;
  uint32_t length;
  uint32_t used;  // entries, with the deleted ones
  uint32_t spare; // insertions left before a rebuild
  uint16_t bits;  // there are 2^bits slots
  uint16_t width; // the words in an entry
  uint32_t *slots;
  Word *entries;
  Gaps *gaps; // null until the first deletion
} Table;

typedef struct {
  Header header;
  Word fields[];
} Record;

// The code takes the closure before the other arguments.
typedef struct {
  Header header;
  void (*code)(void);
  Word captures[];
} Closure;

// The free cells that allocation of one size takes from, by moving next up.
typedef struct {
  char *next, *end;
} Run;

// What the collector may find in an object.
typedef enum {
  NO_POINTERS,
  OLDER_POINTERS, // all stored as it is made, and so to older objects
  ANY_POINTERS,
  CONTENTS_KINDS,
} Contents;

// Generated code allocates multiples of 8 bytes up to this from pg_runs[size / 8][contents].
enum { MAX_INLINE_SIZE = 128 };

// A piece of Program.chars.
typedef struct {
  uint32_t start, size;
} Name;

typedef struct {
  TypeId type;
  uint32_t shown; // which field is shown in this one's position
} Field;

enum { TYPE_IMMUTABLE = 1, TYPE_UNEQUAL = 2 };

typedef struct {
  uint32_t kind, flags;
  uint32_t size; // as an item of a list
  TypeId key, elem;
  uint32_t field_count;
  uint32_t fields; // where they start in Program.fields
  uint32_t names;  // where an enum's variants or a record's pieces start in Program.names
  Text *(*method)(Record *);
} Type;

enum { CUT_BEFORE = 1, CUT_AFTER = 2 };

// A place in the source, with all that a report of a failure shows.
typedef struct {
  uint32_t file;         // in Program.names
  uint32_t line, column; // 0 for nowhere
  Name excerpt;          // without the line number, and without the marks of cuts
  uint32_t cuts, indent, width;
} Place;

// An index into Program.places.
typedef uint64_t PlaceId;
enum { MAIN_PLACE = 0 };

typedef enum { FATAL, INDEX_FAULT, KEY_FAULT, DIVISION_FAULT, VALUE_FAULT, FAULT_KINDS } FaultKind;

// All that the runtime knows of the program.
typedef struct {
  int64_t (*main)(void);
  Text *(*uncaught)(Dyn);
  const Type *types;
  const Field *fields;
  const Name *names;
  const char *chars;
  const Place *places;
  Word *const *roots;              // the static words that may point into the heap; null ends them
  uint32_t catches;                // whether a throw returns to its callers
  TypeId fault_types[FAULT_KINDS]; // 0 for a fatal kind
} Program;

#endif
