package core

// The streams of Write and CStream.
const (
	Stdin = iota
	Stdout
	Stderr
)

// The process. Standard output is buffered, and flushed before standard error is
// written, before input is waited for, and at every kind of ending. All readers
// share one buffer, and a read that fails is the fault InputFailed. In Strings
// from outside, each invalid byte becomes U+FFFD.
var (
	// Write and WriteLine write to Stdout or Stderr.
	Write     = builtin("io.write i64 text -> void")
	WriteLine = builtin("io.write_line i64 text -> void")
	// PrintInt writes a decimal and a line end to Stdout, without the collected heap.
	PrintInt = builtin("io.print_int i64 -> void")
	// ReadLine gives a String without its "\n" or "\r\n", or nil at the end.
	ReadLine = builtin("io.read_line -> dyn")
	// ReadText reads all that is left.
	ReadText = builtin("io.read_text -> string")
	// ReadBytes waits for so many bytes or the end, and reads none for a count below 1.
	ReadBytes = builtin("io.read_bytes i64 -> bytes")
	// Args lists the arguments after the program's name.
	Args = builtin("process.args -> list")
	// Getenv gives a String, or nil if the variable is not set.
	Getenv = builtin("process.getenv string -> dyn")
	// Exit ends the program at once, with the low 8 bits as its status.
	Exit = builtin("process.exit i64 -> never")
)

// Files. A failure gives nil or false, and FileError then says why.
var (
	// FileRead gives Bytes.
	FileRead = builtin("file.read string -> dyn")
	// FileWrite creates or replaces a file, or appends to it if the Bool is true.
	FileWrite = builtin("file.write string text bool -> bool")
	// FileList appends the names in a folder, sorted, to a list of Strings.
	FileList = builtin("file.list string list -> bool")
	// FileStat appends five I64s to a list: 1 or 0 for a folder, a regular file and
	// read-only; the size; and the time of the last change, in milliseconds since 1970.
	FileStat = builtin("file.stat string list -> bool")
	// FileRemove removes a file, never a folder.
	FileRemove = builtin("file.remove string -> bool")
	// FileMakeDir makes a folder and any missing parents.
	FileMakeDir = builtin("file.make_dir string -> bool")
	// FileError gives "no such file or directory", "permission denied", "is a
	// directory", "not a directory", "file exists", "no space left on device" or,
	// for anything else, "input/output error".
	FileError = builtin("file.error -> string")
)

// What programs on raw memory need and portable C declarations cannot reach.
// Their output goes through C's stdio, in order with that of CallForeign. A
// program that starts threads uses no collected values.
var (
	// CStream gives the FILE pointer of Stdin, Stdout or Stderr.
	CStream = builtin("c.stream i64 -> ptr")
	// CArgCount and CArg are C's argc and argv. CArg is given an index in range.
	CArgCount = builtin("c.arg_count -> i64")
	CArg      = builtin("c.arg i64 -> ptr")

	// PanicRecover calls a FuncAddr from Ptr to Void with a Ptr. It gives 1 if PanicUnwind
	// ended that call, and else 0. PanicUnwind returns only if its thread is in no such call;
	// otherwise it copies its C string, which PanicMessage gives until the thread's next one.
	PanicRecover = builtin("panic.recover ptr ptr -> i64")
	PanicUnwind  = builtin("panic.unwind ptr -> void")
	PanicMessage = builtin("panic.message -> ptr")

	// ThreadStart calls a FuncAddr from Ptr to Void with a Ptr, on a new thread. It
	// gives a handle, or null. ThreadJoin gives 0 on success; it and ThreadDetach
	// release the handle.
	ThreadStart  = builtin("thread.start ptr ptr -> ptr")
	ThreadJoin   = builtin("thread.join ptr -> i64")
	ThreadDetach = builtin("thread.detach ptr -> void")

	// Mutexes and condition variables are those of POSIX. CondWait takes the
	// condition and then the mutex.
	MutexNew      = builtin("mutex.new -> ptr")
	MutexLock     = builtin("mutex.lock ptr -> void")
	MutexUnlock   = builtin("mutex.unlock ptr -> void")
	MutexFree     = builtin("mutex.free ptr -> void")
	CondNew       = builtin("cond.new -> ptr")
	CondWait      = builtin("cond.wait ptr ptr -> void")
	CondSignal    = builtin("cond.signal ptr -> void")
	CondBroadcast = builtin("cond.broadcast ptr -> void")
	CondFree      = builtin("cond.free ptr -> void")
)
