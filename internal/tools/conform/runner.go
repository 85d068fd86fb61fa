package conform

import (
	"context"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

// Runner judges subjects by cases, in parallel.
type Runner struct {
	Subjects []Subject
	Jobs     int
	// Limit is the time that one case may take.
	Limit time.Duration
	// Progress, if set, is told of each result, one at a time.
	Progress func(done, failed, total int)
}

// Result is how a subject did on a case.
type Result struct {
	Case    *Case
	Subject string
	Failure *Failure
	Time    time.Duration
}

// Report is the results, in the order of the cases.
type Report []Result

// Run judges every subject by every case that it takes, unless ctx ends first.
func (r Runner) Run(ctx context.Context, cases []*Case) (Report, error) {
	var report Report
	var subjects []Subject
	for _, c := range cases {
		for _, s := range r.Subjects {
			if s.Takes(c) {
				report, subjects = append(report, Result{Case: c, Subject: s.Name()}), append(subjects, s)
			}
		}
	}
	var group errgroup.Group
	group.SetLimit(max(r.Jobs, 1))
	var mutex sync.Mutex
	done, failed := 0, 0
	for i := 0; i < len(report) && ctx.Err() == nil; i++ {
		group.Go(func() error {
			result, start := &report[i], time.Now()
			result.Failure = Judge(ctx, subjects[i], result.Case, r.Limit)
			result.Time = time.Since(start)

			mutex.Lock()
			defer mutex.Unlock()
			if done++; result.Failure != nil {
				failed++
			}
			if r.Progress != nil {
				r.Progress(done, failed, len(report))
			}
			return nil
		})
	}
	group.Wait()
	return report, ctx.Err()
}

// Failed counts the failures.
func (r Report) Failed() int {
	n := 0
	for _, result := range r {
		if result.Failure != nil {
			n++
		}
	}
	return n
}
