package repl

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strings"

	"pentaglot/interp"
)

// input is where entries come from: a terminal or a pipe.
type input interface {
	// line reads the next line, after the unfinished text so far.
	line(sofar string) (string, error)
	// running hands the input over to the program for as long as run takes.
	running(run func())
}

// errAbandoned is Ctrl-C at the prompt.
var errAbandoned = errors.New("abandoned")

// Run reads entries from the host's standard input until it ends, and returns
// the status. With interactive set, the process's streams must be a terminal.
func (s *Session) Run(interactive bool) (status int, err error) {
	var in input
	if interactive {
		t := openTerminal(s)
		defer t.close()
		in = t
	} else {
		p := &pipe{reader: bufio.NewReader(s.Host.Stdin)}
		s.Host.Stdin, in = p, p
	}
	s.machine = interp.NewMachine(interp.Options{Host: s.Host, REPL: true})
	defer s.machine.Close()
	for text := ""; !s.ended; {
		line, err := in.line(text)
		switch {
		case errors.Is(err, errAbandoned):
			text = ""
			continue
		case err == io.EOF:
			s.ended = true
		case err != nil:
			return 1, err
		}
		// On a pipe an empty line may lie within a declaration.
		givenUp := s.ended || interactive && strings.TrimSpace(line) == ""
		text += line + "\n"
		if strings.TrimSpace(text) == "" {
			text = ""
		} else if givenUp || !s.unfinished(text) {
			in.running(func() { s.submitUntilInterrupted(text) })
			text = ""
		}
	}
	return s.status, nil
}

func (s *Session) submitUntilInterrupted(text string) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	s.submit(ctx, text)
}

// pipe reads entries without prompts. A program that reads gets the lines after its entry.
type pipe struct {
	reader *bufio.Reader
}

func (p *pipe) line(string) (string, error) {
	line, err := p.reader.ReadString('\n')
	if line != "" {
		err = nil
	}
	return strings.TrimPrefix(strings.TrimRight(line, "\r\n"), "\ufeff"), err
}

func (*pipe) running(run func()) { run() }

// Read stops at the end of a line, so that the program's buffer takes no entry.
func (p *pipe) Read(buffer []byte) (n int, err error) {
	for n < len(buffer) && (n == 0 || buffer[n-1] != '\n') {
		if buffer[n], err = p.reader.ReadByte(); err != nil {
			break
		}
		n++
	}
	return n, err
}
