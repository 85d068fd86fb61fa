package pentaglot_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"sync"
	"testing/fstest"
	"time"

	"pentaglot"
)

func Example() {
	program, err := pentaglot.Load("answer.toy", "print 6 * 7;", pentaglot.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := program.Run(context.Background(), pentaglot.RunOptions{Stdout: os.Stdout}); err != nil {
		log.Fatal(err)
	}
	// Output: 42
}

func ExampleLoadFS() {
	files := fstest.MapFS{
		"app/main.grl":   {Data: []byte(`import shapes; fn main() { print(shapes.area({w: 3, h: 4})); }`)},
		"app/shapes.grl": {Data: []byte(`export { area }; fn area(r) { return r.w * r.h; }`)},
	}
	program, err := pentaglot.LoadFS(files, "app/main.grl", pentaglot.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	program.Run(context.Background(), pentaglot.RunOptions{Stdout: os.Stdout})
	// Output: 12
}

func ExampleProgram_Run_concurrently() {
	program, err := pentaglot.Load("shout.ty", `
		fn Main() -> void {
			Write(Stdout, Format("{}: {}", Args()[0], Upper(ReadAll())))
		}`, pentaglot.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	var outputs [3]strings.Builder
	var runs sync.WaitGroup
	for i, word := range []string{"one", "two", "three"} {
		runs.Go(func() {
			program.Run(context.Background(), pentaglot.RunOptions{
				Args: []string{fmt.Sprint(i)}, Stdin: strings.NewReader(word), Stdout: &outputs[i],
			})
		})
	}
	runs.Wait()
	for i := range outputs {
		fmt.Println(&outputs[i])
	}
	// Output:
	// 0: ONE
	// 1: TWO
	// 2: THREE
}

func ExampleProgram_Run_timeout() {
	program, err := pentaglot.Load("spin.ty", "fn Main() -> void { while true {} }", pentaglot.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
	defer cancel()
	_, err = program.Run(ctx, pentaglot.RunOptions{})
	fmt.Println(errors.Is(err, context.DeadlineExceeded))
	// Output: true
}

func ExampleError() {
	program, err := pentaglot.Load("mean.ty", `fn Mean(xs: list[int]) -> int {
    return Sum(xs) / Len(xs)
}
fn Main() -> void {
    Mean([])
}`, pentaglot.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	_, err = program.Run(context.Background(), pentaglot.RunOptions{})
	if failure, ok := errors.AsType[*pentaglot.Error](err); ok {
		for _, frame := range failure.Diagnostics[0].Stack {
			fmt.Println(frame.Function, "at line", frame.Position.Line)
		}
	}
	// Output:
	// Mean at line 2
	// Main at line 5
}

func ExampleProgram_Emit() {
	program, err := pentaglot.Load("answer.toy", "print 6 * 7;", pentaglot.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	assembly, err := program.Emit(pentaglot.BuildOptions{Backend: pentaglot.ARM64, Target: "aarch64-darwin"})
	fmt.Println(strings.Contains(assembly, "#42"), err)
	// Output: true <nil>
}
