// User is a program of another module's, which .ci/installs builds after go get.
// It prints the edit distance of the first sequences of two files.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/seqio"
)

func main() {
	a, err := aligner.New(aligner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := a.Align(context.Background(), firstSequence(os.Args[1]), firstSequence(os.Args[2]))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Edits, "edits")
}

func firstSequence(path string) []byte {
	records, err := seqio.ReadFile(path, seqio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return records[0].Letters
}
