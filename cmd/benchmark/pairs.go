package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// pairs holds a target for each query, or one target for them all.
type pairs struct {
	targets, queries [][]byte
	// mates is true if each two queries are mates.
	mates bool
	// origins is nil, or has one for each query.
	origins []origin
}

func lettersOf(sequences [][]byte) (letters int) {
	for _, sequence := range sequences {
		letters += len(sequence)
	}
	return letters
}

func (p *pairs) add(target, query []byte) {
	p.targets, p.queries = append(p.targets, target), append(p.queries, query)
}

// input is pairs written out for the tools, as FASTA with unwrapped sequences.
type input struct {
	targetPath, queryPath       string
	count, letters              int
	longestTarget, longestQuery int
}

func (in input) longest() int { return max(in.longestTarget, in.longestQuery) }

func (p *pairs) write(dir string) (input, error) {
	in := input{targetPath: filepath.Join(dir, "targets.fa"), queryPath: filepath.Join(dir, "queries.fa"), count: len(p.queries)}
	in.letters = lettersOf(p.targets) + lettersOf(p.queries)
	var targetErr, queryErr error
	in.longestTarget, targetErr = writeSequences(in.targetPath, p.targets, false)
	in.longestQuery, queryErr = writeSequences(in.queryPath, p.queries, p.mates)
	return in, errors.Join(targetErr, queryErr)
}

// writeSequences names each record by its index, or that of its pair of mates.
func writeSequences(path string, sequences [][]byte, mates bool) (longest int, err error) {
	file, err := os.Create(path)
	if err != nil {
		return 0, err
	}
	w := bufio.NewWriter(file)
	for i, sequence := range sequences {
		if mates {
			i /= 2
		}
		fmt.Fprintf(w, ">%d\n", i)
		w.Write(sequence)
		w.WriteByte('\n')
		longest = max(longest, len(sequence))
	}
	return longest, errors.Join(w.Flush(), file.Close())
}

// readSequences undoes writeSequences. Like the peers' driver, it holds the
// file once and nothing more, so that peak memory compares fairly.
func readSequences(path string) ([][]byte, error) {
	text, err := os.ReadFile(path)
	sequences := make([][]byte, 0, bytes.Count(text, []byte("\n"))/2)
	for len(text) > 0 {
		var sequence []byte
		_, text, _ = bytes.Cut(text, []byte("\n"))
		sequence, text, _ = bytes.Cut(text, []byte("\n"))
		sequences = append(sequences, sequence)
	}
	return sequences, err
}
