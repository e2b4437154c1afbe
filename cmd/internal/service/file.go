package service

import (
	"context"
	"fmt"
	"os"

	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/seqio"
)

// readFile returns the records of a file of sequences, and a warning that may be empty.
func readFile(ctx context.Context, path string) (names []string, sequences [][]byte, warning string, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, nil, "", err
	}
	defer input.Close(file)
	// Closing the file ends a long read.
	defer context.AfterFunc(ctx, func() { input.Close(file) })()
	records, err := seqio.NewReader(file, path, seqio.Options{GapsDropped: func(file string, line int) {
		warning = fmt.Sprintf(progress.GapsDropped, file, line)
	}}).ReadAll()
	for _, record := range records {
		names, sequences = append(names, record.Name), append(sequences, record.Letters)
	}
	return names, sequences, warning, err
}
