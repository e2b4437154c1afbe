package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/bandalign/bandalign/aligner"
)

// workerArgument makes this program the library's twin of the peers' driver:
//
//	benchmark --worker JOB TARGETS QUERIES
const workerArgument = "--worker"

func isWorker() bool { return len(os.Args) == 5 && os.Args[1] == workerArgument }

// work prints what parseScores reads.
func work(encodedJob, targetPath, queryPath string) error {
	var j job
	if err := json.Unmarshal([]byte(encodedJob), &j); err != nil {
		return err
	}
	a, err := j.newAligner()
	targets, targetErr := readSequences(targetPath)
	queries, queryErr := readSequences(queryPath)
	if err := errors.Join(err, targetErr, queryErr); err != nil {
		return err
	}

	ctx := context.Background()
	// As in the peers' driver, the scores' memory is touched before the clock starts.
	scores := slices.Repeat([]score{{}}, len(queries))
	start := time.Now()
	shared := aligner.NewTarget(targets[0])
	for i, query := range queries {
		var result aligner.Result
		if len(targets) < len(queries) {
			result, err = a.AlignTo(ctx, shared, query)
		} else {
			result, err = a.Align(ctx, targets[i], query)
		}
		if err != nil {
			return fmt.Errorf("pair %d: %w", i+1, err)
		}
		scores[i] = score{value: result.Score, proved: result.Optimal}
	}
	elapsed := time.Since(start)

	w := bufio.NewWriter(os.Stdout)
	fmt.Fprintf(w, "%.9f\n", elapsed.Seconds())
	for _, s := range scores {
		fmt.Fprintln(w, s)
	}
	return w.Flush()
}
