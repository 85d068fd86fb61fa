package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/term"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/interp"
)

// console is the process's streams.
type console struct {
	stdin          *os.File
	stdout, stderr *os.File
}

func newConsole() *console {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is then an error that we can word
	return &console{os.Stdin, os.Stdout, os.Stderr}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// style is how diagnostics look on standard error.
func (c *console) style() diag.Style {
	return diag.Style{Colour: os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && isTerminal(c.stderr)}
}

// report prints diagnostics, and returns errFailed if one is an error.
func (c *console) report(all ...*diag.Diagnostic) error {
	if len(all) > 0 {
		io.WriteString(c.stderr, c.style().Render(all...))
	}
	if diag.Refuses(all) {
		return errFailed
	}
	return nil
}

// print writes to standard output.
func (c *console) print(text string) error {
	if _, err := io.WriteString(c.stdout, text); err != nil {
		return fmt.Errorf("cannot write output: %w", source.Reason(err))
	}
	return nil
}

// host gives a program all that the process has.
func (c *console) host(name string, args []string) interp.Host {
	return interp.Host{
		Name: name, Args: args,
		Stdin: c.stdin, Stdout: c.stdout, Stderr: c.stderr, Interactive: isTerminal(c.stdout),
		Files: true, LookupEnv: os.LookupEnv,
	}
}

// interruptible returns a context that Ctrl-C cancels. If the command does not
// end soon after, as when it waits for input, the process ends anyway.
func interruptible() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	listenForInterrupt(cancel)
	return ctx
}

// interruptibleSoon is for work that leaves nothing to clean up. Listening takes
// a thread, which a program that ends at once is spared.
func interruptibleSoon() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	time.AfterFunc(3*time.Millisecond, func() { listenForInterrupt(cancel) })
	return ctx
}

func listenForInterrupt(cancel func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		<-signals
		cancel()
		const grace = time.Second
		time.Sleep(grace)
		os.Exit(statusInterrupted)
	}()
}
