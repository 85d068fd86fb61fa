package library

import (
	"bufio"
	"bytes"
	"io"
	"math"
	"strconv"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/host"
	"pentaglot/interp/internal/value"
)

func (l *Library) process(call *core.CallBuiltin) Func {
	switch call.Builtin {
	case core.Write:
		return func(stream, text, _, _ Value) Value {
			l.Host.Write(stream.Int(), text.String())
			return nothing
		}
	case core.WriteLine:
		return func(stream, text, _, _ Value) Value { return l.writeLine(stream.Int(), text.String()) }
	case core.PrintInt:
		return func(n, _, _, _ Value) Value { return l.writeLine(core.Stdout, strconv.FormatInt(n.Int(), 10)) }
	case core.ReadLine:
		return l.readLine
	case core.ReadText:
		return func(_, _, _, _ Value) Value { return l.Heap.Foreign(l.readInput(math.MaxInt64)) }
	case core.ReadBytes:
		return func(count, _, _, _ Value) Value {
			return value.NewText(l.Heap, value.BytesType, l.readInput(count.Int()))
		}
	case core.Args:
		return func(_, _, _, _ Value) Value {
			var args []Value
			for _, arg := range l.Host.Args {
				args = append(args, l.Heap.Foreign([]byte(arg)))
			}
			return value.NewList(l.Heap, l.Types.Of(call.Of), args)
		}
	case core.Getenv:
		return func(name, _, _, _ Value) Value {
			if text, set := l.Host.Getenv(name.String()); set {
				return l.Heap.Foreign([]byte(text))
			}
			return nothing
		}
	case core.Exit:
		return func(status, _, _, _ Value) Value { panic(host.Exit{Status: int(uint8(status.N))}) }
	}
	return nil
}

func (l *Library) writeLine(stream int64, text string) Value {
	l.Host.Write(stream, text)
	l.Host.Write(stream, "\n")
	return nothing
}

func (l *Library) readLine(_, _, _, _ Value) Value {
	var line []byte
	part, err := l.Host.Input().ReadSlice('\n')
	for ; err == bufio.ErrBufferFull; part, err = l.Host.Input().ReadSlice('\n') {
		line = l.extend(line, part)
	}
	if err == host.ErrInput {
		value.Fail(core.Fatal, core.InputFailed)
	}
	if line == nil {
		line = part
	} else {
		line = l.extend(line, part)
	}
	if len(line) == 0 {
		return nothing
	}
	if text, ended := bytes.CutSuffix(line, []byte("\n")); ended {
		line = bytes.TrimSuffix(text, []byte("\r"))
	}
	return l.Heap.Foreign(line)
}

func (l *Library) extend(text, more []byte) []byte {
	value.CheckLength(int64(len(text))+int64(len(more)), 1)
	return append(value.Grow(l.Heap, text, len(more)), more...)
}

func (l *Library) readInput(most int64) []byte {
	text, err := l.readAll(io.LimitReader(l.Host.Input(), most), min(most, firstRead))
	if err != nil {
		value.Fail(core.Fatal, core.InputFailed)
	}
	return text
}

// firstRead is the room for input of unknown size.
const firstRead = 4 << 10

// readAll is io.ReadAll within the run's memory, for input of about the size expected.
func (l *Library) readAll(from io.Reader, expected int64) ([]byte, error) {
	// The spare byte lets the end be seen without growing.
	text := value.Make[byte](l.Heap, value.CheckLength(max(expected, 0), 1)+1)[:0]
	for {
		text = value.Grow(l.Heap, text, 1)
		n, err := from.Read(text[len(text):cap(text)])
		text = text[:value.CheckLength(int64(len(text))+int64(n), 1)]
		if err == io.EOF {
			return text, nil
		} else if err != nil {
			return nil, err
		}
	}
}
