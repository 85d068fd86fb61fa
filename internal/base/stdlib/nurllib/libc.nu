// The true types of the C functions that every engine provides and that a
// program declares for itself (NU35). Calls are converted to and from these.

& `libc` @ calloc i count i size → s
& `libc` @ realloc s block i bytes → s
& `libc` @ memset s to i32 byte i bytes → s
& `libc` @ memmove s to s from i bytes → s
& `libc` @ memchr s block i32 byte i bytes → s
& `libc` @ strcpy s to s from → s
& `libc` @ strncpy s to s from i bytes → s
& `libc` @ strcat s to s from → s
& `libc` @ strchr s text i32 byte → s
& `libc` @ strrchr s text i32 byte → s
& `libc` @ atoi s text → i32
& `libc` @ atol s text → i
& `libc` @ strtol s text s end i32 base → i
& `libc` @ strtoll s text s end i32 base → i
& `libc` @ abs i32 number → i32
& `libc` @ labs i number → i
& `libc` @ llabs i number → i
& `libc` @ toupper i32 byte → i32
& `libc` @ tolower i32 byte → i32
& `libc` @ isalpha i32 byte → i32
& `libc` @ isdigit i32 byte → i32
& `libc` @ isspace i32 byte → i32
& `libc` @ putchar i32 byte → i32
& `libc` @ getchar → i32
& `libc` @ getc s file → i32
& `libc` @ fgetc s file → i32
& `libc` @ ferror s file → i32
& `libc` @ ungetc i32 byte s file → i32
& `libc` @ fflush s file → i32
& `libc` @ fprintf s file s format ... → i32
& `libc` @ snprintf s to i bytes s format ... → i32
& `libc` @ sprintf s to s format ... → i32
& `libc` @ write i32 descriptor s from i bytes → i
& `libc` @ read i32 descriptor s to i bytes → i
& `libc` @ exit i32 status → v
& `libc` @ abort → v
& `libc` @ time s copy → i
& `libc` @ clock_gettime i32 clock s reading → i32
& `libc` @ usleep u32 microseconds → i32
& `libc` @ rand → i32
& `libc` @ srand u32 seed → v
& `libc` @ nanosleep s duration s left → i32
& `libc` @ setenv s name s value i32 overwrite → i32
& `libc` @ unsetenv s name → i32
& `libc` @ getcwd s to i bytes → s
& `libc` @ chdir s path → i32
& `libc` @ realpath s path s to → s
& `libc` @ remove s path → i32
& `libc` @ unlink s path → i32
& `libc` @ rename s from s to → i32
& `libc` @ symlink s target s link → i32
& `libc` @ mkdir s path u32 mode → i32
& `libc` @ rmdir s path → i32

& `libm` @ sqrt f x → f
& `libm` @ cbrt f x → f
& `libm` @ fabs f x → f
& `libm` @ floor f x → f
& `libm` @ ceil f x → f
& `libm` @ round f x → f
& `libm` @ trunc f x → f
& `libm` @ exp f x → f
& `libm` @ log f x → f
& `libm` @ log2 f x → f
& `libm` @ log10 f x → f
& `libm` @ sin f x → f
& `libm` @ cos f x → f
& `libm` @ tan f x → f
& `libm` @ asin f x → f
& `libm` @ acos f x → f
& `libm` @ atan f x → f
& `libm` @ sinh f x → f
& `libm` @ cosh f x → f
& `libm` @ tanh f x → f
& `libm` @ fmod f x f y → f
& `libm` @ pow f x f y → f
& `libm` @ atan2 f x f y → f
& `libm` @ hypot f x f y → f
& `libm` @ fmin f x f y → f
& `libm` @ fmax f x f y → f
& `libm` @ sqrtf f32 x → f32
& `libm` @ fabsf f32 x → f32

// The system where C's interface has a layout or a constant that differs between targets, for the
// bundled library. The C runtime's os.c describes these, and the interpreter's libc has their twins.
& `runtime` @ pg_os_error → i
& `runtime` @ pg_os_is_folder s path i follow → i
& `runtime` @ pg_os_file_size s path → i
& `runtime` @ pg_os_same_file s path s other → i
& `runtime` @ pg_os_list s path → s
& `runtime` @ pg_os_real_path s path → s
& `runtime` @ pg_os_temp_file s template → i
& `runtime` @ pg_os_real_time → i
& `runtime` @ pg_os_monotonic_time → i
& `runtime` @ pg_os_sleep i milliseconds → v
& `runtime` @ pg_os_random → i
& `runtime` @ pg_atomic_add s count i amount → i
