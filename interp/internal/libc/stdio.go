package libc

import (
	"bufio"
	"io"
	"math/bits"
	"os"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/memory"
)

func stdioFunctions() functions {
	return functions{
		"fopen": takes2(fopen), "fclose": takes1(fclose), "fflush": takes1(fflush),
		"fseek": takes3(fseek), "ftell": takes1(ftell), "feof": takes1(feof), "ferror": takes1(ferror),
		"puts": takes1(puts), "putchar": takes1(putchar), "fputs": takes2(fputs), "fputc": takes2(fputc), "putc": takes2(fputc),
		"getchar": takes0(getchar), "fgetc": takes1(fgetc), "getc": takes1(fgetc), "ungetc": takes2(ungetc), "fgets": takes3(fgets),
		"fread": takes4(fread), "fwrite": takes4(fwrite), "read": takes3(read), "write": takes3(write),
	}
}

// Stream returns the FILE of core.Stdin, core.Stdout or core.Stderr.
func (p *Process) Stream(number int) memory.Addr {
	if p.standard[number] == 0 {
		s := &stream{}
		if number == core.Stdin {
			s.in = p.host.Input()
		} else {
			s.out = hostOutput{p.host, number}
		}
		p.standard[number] = p.files.New(s, 0)
	}
	return p.standard[number]
}

// FlushFiles writes what the open files have buffered, as the end of a program does.
func (p *Process) FlushFiles() {
	for _, s := range p.files.All() {
		if s.file != nil {
			s.flush()
		}
	}
}

// CloseFiles closes the files that the program left open.
func (p *Process) CloseFiles() {
	for _, s := range p.files.All() {
		if s.file != nil {
			s.close()
		}
	}
}

func status(ok bool) cint {
	if ok {
		return 0
	}
	return eof
}

func openFlags(mode string) (flags int, ok bool) {
	switch {
	case strings.HasPrefix(mode, "r"):
		flags = os.O_RDONLY
	case strings.HasPrefix(mode, "w"):
		flags = os.O_WRONLY | os.O_CREATE | os.O_TRUNC
	case strings.HasPrefix(mode, "a"):
		flags = os.O_WRONLY | os.O_CREATE | os.O_APPEND
	default:
		return 0, false
	}
	if strings.Contains(mode, "+") {
		flags = flags&^os.O_WRONLY | os.O_RDWR
	}
	if strings.Contains(mode, "x") {
		flags |= os.O_EXCL
	}
	return flags, true
}

func fopen(p *Process, name, mode addr) addr {
	flags, ok := openFlags(string(p.String(mode)))
	if !ok {
		return 0
	}
	file, err := p.host.OpenFile(string(p.String(name)), flags)
	if p.outcome(err) != 0 {
		return 0
	}
	const buffers = 8 << 10
	p.Meter.Charge(buffers)
	s := &stream{file: file, appends: flags&os.O_APPEND != 0}
	if flags&os.O_WRONLY == 0 {
		s.in = bufio.NewReader(file)
	} else if s.appends {
		s.seek(0, io.SeekEnd)
	}
	if flags&(os.O_WRONLY|os.O_RDWR) != 0 {
		s.out = bufio.NewWriter(file)
	}
	return p.files.New(s, p.host.Caller())
}

func fclose(p *Process, file addr) cint { return status(p.files.Free(file, p.host.Caller()).close()) }

func fflush(p *Process, file addr) cint {
	if file != 0 {
		return status(p.files.Get(file).flush())
	}
	p.host.Flush()
	p.FlushFiles()
	return 0
}

func fseek(p *Process, file addr, offset long, whence cint) cint {
	return status(p.files.Get(file).seek(offset, int(whence)))
}

func ftell(p *Process, file addr) long {
	s := p.files.Get(file)
	// Appended bytes have no place in the file until they are written.
	if s.file == nil || s.appends && !s.flush() {
		return -1
	}
	at, err := s.file.Seek(0, io.SeekCurrent)
	if err != nil {
		return -1
	}
	if s.out != nil {
		at += long(s.out.Buffered())
	}
	return at - s.ahead()
}

func feof(p *Process, file addr) cint { return -status(!p.files.Get(file).ended) }

func ferror(p *Process, file addr) cint { return -status(!p.files.Get(file).failed) }

func puts(p *Process, s addr) cint {
	text := p.String(s)
	p.host.Write(core.Stdout, text)
	putchar(p, '\n')
	return cint(len(text) + 1)
}

func (p *Process) oneByte(c cint) []byte {
	p.scratch = append(p.scratch[:0], byte(c))
	return p.scratch
}

func putchar(p *Process, c cint) cint {
	p.host.Write(core.Stdout, p.oneByte(c))
	return c & 0xff
}

func fputs(p *Process, s, file addr) cint { return 1 | status(p.files.Get(file).write(p.String(s))) }

func fputc(p *Process, c cint, file addr) cint {
	return c&0xff | status(p.files.Get(file).write(p.oneByte(c)))
}

func getchar(p *Process) cint { return fgetc(p, p.Stream(core.Stdin)) }

func fgetc(p *Process, file addr) cint { return p.files.Get(file).next() }

func ungetc(p *Process, c cint, file addr) cint {
	s := p.files.Get(file)
	if c == eof || s.in == nil {
		return eof
	}
	s.pushed, s.ended = append(s.pushed, byte(c)), false
	return c & 0xff
}

func fgets(p *Process, to addr, room cint, file addr) addr {
	s, line := p.files.Get(file), p.scratch[:0]
	for c := cint(0); len(line)+1 < int(room) && c != '\n'; {
		c = s.next()
		if c == eof {
			break
		}
		line = append(line, byte(c))
	}
	p.scratch = line
	if len(line) == 0 && room != 1 {
		return 0
	}
	return p.put(to, line)
}

func total(each, count size) size {
	if overflow, n := bits.Mul64(each, count); overflow == 0 {
		return n
	}
	return unlimited
}

// room returns as much of n bytes at to as lies in its block. Asking for more than
// that is a fault only if more arrives.
func (p *Process) room(to addr, n size) []byte { return p.Target(to, min(n, size(len(p.Rest(to))))) }

func fread(p *Process, to addr, each, count size, file addr) size {
	s, wanted := p.files.Get(file), total(each, count)
	if wanted == 0 {
		return 0
	}
	buffer := p.room(to, wanted)
	n := s.fill(buffer)
	if n == len(buffer) && size(n) < wanted && s.next() != eof {
		panic(p.Explain(memory.Writing, to, wanted))
	}
	return size(n) / each
}

func fwrite(p *Process, from addr, each, count size, file addr) size {
	if each == 0 || !p.files.Get(file).write(p.Source(from, total(each, count))) {
		return 0
	}
	return count
}

func read(p *Process, descriptor cint, to addr, n size) long {
	if descriptor != core.Stdin {
		return -1
	} else if n == 0 {
		return 0
	}
	in, buffer := p.host.Input(), p.room(to, n)
	count, err := in.Read(buffer)
	if count == len(buffer) && size(count) < n && in.Buffered() > 0 {
		panic(p.Explain(memory.Writing, to, n))
	}
	if err != nil && err != io.EOF {
		return -1
	}
	return long(count)
}

func write(p *Process, descriptor cint, from addr, n size) long {
	if descriptor != core.Stdout && descriptor != core.Stderr {
		return -1
	}
	p.host.Write(int(descriptor), p.Source(from, n))
	p.host.Flush()
	return long(n)
}
