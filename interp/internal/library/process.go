package library

import (
	"io"
	"strconv"
	"strings"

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
		return func(_, _, _, _ Value) Value {
			line, _ := l.Host.Input().ReadString('\n')
			if line == "" {
				return nothing
			}
			if text, ended := strings.CutSuffix(line, "\n"); ended {
				line = strings.TrimSuffix(text, "\r")
			}
			return host.Text(line)
		}
	case core.ReadText:
		return func(_, _, _, _ Value) Value { return host.Text(l.read(core.MaxLength + 1)) }
	case core.ReadBytes:
		return func(count, _, _, _ Value) Value { return value.NewText(value.BytesType, l.read(count.Int())) }
	case core.Args:
		return func(_, _, _, _ Value) Value {
			var args []Value
			for _, arg := range l.Host.Args {
				args = append(args, host.Text(arg))
			}
			return value.NewList(l.Types.Of(call.Of), args)
		}
	case core.Getenv:
		return func(name, _, _, _ Value) Value {
			if text, set := l.Host.Getenv(name.String()); set {
				return host.Text(text)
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

// read takes an error for the end of the input, as C's stdio does.
func (l *Library) read(most int64) string {
	var text strings.Builder
	io.CopyN(&text, l.Host.Input(), min(most, core.MaxLength+1))
	return text.String()
}
