package libc

import (
	"bufio"
	"io"
)

// stream is a FILE.
type stream struct {
	file File          // nil for a standard stream
	in   *bufio.Reader // nil if it cannot be read
	out  output        // nil if it cannot be written
	// pushed holds what ungetc gave back, the next byte last.
	pushed        []byte
	appends       bool
	ended, failed bool
}

type output interface {
	io.Writer
	Flush() error
	Buffered() int
}

// hostOutput is standard output or error, which the host buffers.
type hostOutput struct {
	host   Host
	stream int
}

func (o hostOutput) Write(text []byte) (int, error) {
	o.host.Write(o.stream, text)
	return len(text), nil
}

func (o hostOutput) Flush() error {
	o.host.Flush()
	return nil
}

func (hostOutput) Buffered() int { return 0 }

func (s *stream) flush() bool { return s.out == nil || s.out.Flush() == nil }

func (s *stream) close() bool {
	flushed := s.flush()
	return (s.file == nil || s.file.Close() == nil) && flushed
}

// ahead counts the bytes that were read from the file and not yet by the program.
func (s *stream) ahead() long {
	if s.in == nil {
		return 0
	}
	return long(s.in.Buffered() + len(s.pushed))
}

func (s *stream) seek(offset long, whence int) bool {
	if s.file == nil || !s.flush() {
		return false
	}
	if whence == io.SeekCurrent {
		offset -= s.ahead()
	}
	if _, err := s.file.Seek(offset, whence); err != nil {
		return false
	}
	s.pushed, s.ended = nil, false
	if s.in != nil {
		s.in.Reset(s.file)
	}
	return true
}

func (s *stream) write(text []byte) bool {
	ok := s.out != nil && (s.ahead() == 0 || s.seek(0, io.SeekCurrent))
	if ok {
		_, err := s.out.Write(text)
		ok = err == nil
	}
	s.failed = s.failed || !ok
	return ok
}

// readable readies the stream for reading past what was pushed back.
func (s *stream) readable() bool {
	s.failed = s.failed || s.in == nil
	return s.in != nil && !s.ended && s.flush()
}

func (s *stream) note(err error) {
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		s.ended = true
	} else if err != nil {
		s.failed = true
	}
}

func (s *stream) next() cint {
	if last := len(s.pushed) - 1; last >= 0 {
		c := s.pushed[last]
		s.pushed = s.pushed[:last]
		return cint(c)
	}
	if !s.readable() {
		return eof
	}
	c, err := s.in.ReadByte()
	if s.note(err); err != nil {
		return eof
	}
	return cint(c)
}

func (s *stream) fill(buffer []byte) (n int) {
	for ; n < len(buffer) && len(s.pushed) > 0; n++ {
		buffer[n] = byte(s.next())
	}
	if n < len(buffer) && s.readable() {
		more, err := io.ReadFull(s.in, buffer[n:])
		s.note(err)
		n += more
	}
	return n
}
