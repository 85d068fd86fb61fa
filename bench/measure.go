package main

import (
	"fmt"
	"math"
	"os/exec"
	"time"
)

// cost is the least that a command took over several runs.
type cost struct {
	cpu, wall time.Duration
	megabytes float64
	output    string
	status    int
}

func (c cost) over(peer cost) float64 { return c.cpu.Seconds() / peer.cpu.Seconds() }

// measure runs the commands in turn, several times over, so that all meet the same machine.
func measure(runs int, commands ...[]string) ([]cost, error) {
	costs := make([]cost, len(commands))
	for run := range runs {
		for i, argv := range commands {
			c, err := measureOnce(argv)
			if err != nil {
				return nil, err
			}
			if run > 0 {
				c.cpu, c.wall = min(c.cpu, costs[i].cpu), min(c.wall, costs[i].wall)
				c.megabytes = min(c.megabytes, costs[i].megabytes)
			}
			costs[i] = c
		}
	}
	return costs, nil
}

// measureOnce also returns the cost of a command that ran and failed.
func measureOnce(argv []string) (c cost, err error) {
	var stdout, stderr head
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	if err = cmd.Run(); err != nil {
		err = fmt.Errorf("%s: %w\n%s", argv, err, stderr.kept)
	}
	if state := cmd.ProcessState; state != nil {
		cpu := state.UserTime() + state.SystemTime()
		c = cost{cpu, time.Since(start), peakMegabytes(state), string(stdout.kept), state.ExitCode()}
	}
	return c, err
}

// head keeps the start of a stream. Keeping more would swell the harness, whose
// size is the least peak that a child can report.
type head struct{ kept []byte }

func (h *head) Write(data []byte) (int, error) {
	const most = 2000
	h.kept = append(h.kept, data[:min(len(data), most-len(h.kept))]...)
	return len(data), nil
}

func geometricMean(ratios []float64) float64 {
	sum := 0.0
	for _, ratio := range ratios {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(ratios)))
}
