package nurllib_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

// A trial holds questions for a NURL function, and the answers of a reference in Go.
type trial struct {
	*rand.Rand
	questions [][]string
	answers   []string
}

func newTrial() *trial { return &trial{Rand: rand.New(rand.NewPCG(1, 2))} }

// ask adds a question of some words, which may hold any byte but NUL.
func (tr *trial) ask(answer string, words ...any) {
	question := make([]string, len(words))
	for i, word := range words {
		question[i] = fmt.Sprint(word)
	}
	tr.questions, tr.answers = append(tr.questions, question), append(tr.answers, answer)
}

// text joins up to so many random pieces.
func (tr *trial) text(most int, pieces ...string) string {
	var text strings.Builder
	for range tr.IntN(most + 1) {
		text.WriteString(pieces[tr.IntN(len(pieces))])
	}
	return text.String()
}

// driver calls `answer` for each question. That takes the words in turn, and prints with a space after each part.
const driver = `
$ 'stdlib/core/io.nu'
: ~ i next_word 0
@ word → s {
    : found # s next_word
    = next_word + + next_word ( strlen found ) 1
    found
}
@ number → i { ( atoll ( word ) ) }
@ say String text → v { ( printf '%s ' ( string_data text ) ) ( string_free text ) }
@ tell i n → v { ( printf '%lld ' n ) }
@ refuse ParseErr why → v { ( printf '%s ' ( parse_err_msg why ) ) }
& 'libc' @ putchar i32 byte → i32
@ main → v {
    : input ( read_all_stdin )
    = next_word # i ( string_data input )
    ~ < next_word + # i ( string_data input ) ( string_len input ) { ( answer ) ( putchar 0 ) }
    ( string_free input )
}`

// parts joins the parts of an answer.
func parts(all ...any) string { return strings.TrimSuffix(fmt.Sprintln(all...), "\n") }

// run has the function `answer` of a program print each answer, and requires that nothing leaks.
func (tr *trial) run(t *testing.T, program string) {
	t.Helper()
	tr.runOn(t, interp.Host{}, program)
}

func (tr *trial) runOn(t *testing.T, host interp.Host, program string) {
	t.Helper()
	unit := pipeline.Named("nurl").New(&source.File{Name: "main.nu", Text: quoted(program + driver)},
		source.Loader{}, frontend.Options{})
	compiled := unit.Compile()
	if all := unit.Diags.Sorted(); len(all) > 0 {
		t.Fatal(diag.Style{}.Render(all...))
	}
	var in, out strings.Builder
	for _, question := range tr.questions {
		in.WriteString(strings.Join(question, "\x00") + "\x00")
	}
	host.Stdin, host.Stdout = strings.NewReader(in.String()), &out
	machine := interp.NewMachine(interp.Options{Host: host, Leaks: true})
	defer machine.Close()
	outcome := machine.Run(t.Context(), interp.Load(compiled))
	if outcome.Failure != nil {
		t.Fatal(diag.Style{}.Render(outcome.Failure))
	}
	if len(outcome.Warnings) > 0 {
		t.Error(diag.Style{}.Render(outcome.Warnings...))
	}
	got := strings.Split(out.String(), "\x00")
	if len(got) != len(tr.answers)+1 {
		t.Fatalf("%d answers to %d questions", len(got)-1, len(tr.answers))
	}
	for i, want := range tr.answers {
		if strings.TrimSuffix(got[i], " ") != want {
			t.Fatalf("%.300q:\n got %.300q\nwant %.300q", tr.questions[i], got[i], want)
		}
	}
}

// quoted lets a raw string of Go's hold NURL, with ' for the backtick.
func quoted(program string) string { return strings.ReplaceAll(program, "'", "`") }
