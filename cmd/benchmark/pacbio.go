package main

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

// pacbioReads takes the first reads of wtdbg2's E. coli sample, and pairs the
// part of each that minimap2 maps with the span that it maps to.
func pacbioReads(count int) source {
	return func(dir string) (pairs, error) {
		if _, err := exec.LookPath("minimap2"); err != nil {
			return pairs{}, debian("minimap2")
		}
		sample, err := readPacbioSample(count)
		if err != nil {
			return pairs{}, err
		}
		in, err := sample.write(dir)
		if err != nil {
			return pairs{}, err
		}
		paf, err := output(exec.Command("minimap2", "-x", "map-pb", in.targetPath, in.queryPath))
		if err != nil {
			return pairs{}, fmt.Errorf("minimap2: %w", err)
		}
		return mappedSpans(sample, paf)
	}
}

// readPacbioSample returns the reference as the targets and the reads as the queries.
func readPacbioSample(count int) (sample pairs, err error) {
	file, err := os.Open(filepath.Join(debianDocs, "wtdbg2-examples/selfSampleData.tar.gz"))
	if err != nil {
		return sample, debian("wtdbg2-examples")
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	stream, err := gzip.NewReader(file)
	for archive := tar.NewReader(stream); err == nil && (sample.targets == nil || sample.queries == nil); {
		var member *tar.Header
		if member, err = archive.Next(); err != nil {
			return sample, fmt.Errorf("%s: %w", file.Name(), err)
		}
		switch path.Base(member.Name) {
		case "reference.fasta":
			sample.targets, err = readFirst(archive, member.Name, 1)
		case "pacbio_filtered.fastq":
			sample.queries, err = readFirst(archive, member.Name, count)
		}
	}
	return sample, err
}

func readFirst(r io.Reader, name string, count int) (sequences [][]byte, err error) {
	reader := seqio.NewReader(r, name, seqio.Options{})
	for range count {
		record, err := reader.Read()
		if err != nil {
			return nil, err
		}
		sequences = append(sequences, fold(record.Letters))
	}
	return sequences, nil
}

// mappedSpans cuts a pair from each query's first, and so best, line of PAF.
func mappedSpans(sample pairs, paf string) (spans pairs, err error) {
	previous := -1
	for line := range strings.Lines(paf) {
		var query, queryStart, queryEnd, target, targetStart, targetEnd, length int
		var strand string
		_, err := fmt.Sscan(line, &query, &length, &queryStart, &queryEnd, &strand, &target, &length, &targetStart, &targetEnd)
		if err != nil {
			return spans, fmt.Errorf("minimap2's output: %w", err)
		}
		if query == previous {
			continue
		}
		previous = query
		letters := sample.queries[query][queryStart:queryEnd]
		if strand == "-" {
			letters = encode.AppendReverseComplement(nil, letters)
		}
		spans.add(sample.targets[target][targetStart:targetEnd], letters)
	}
	return spans, nil
}
