package compare

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/batch"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/seqio"
)

// genomeRecord is a record that --each-record takes for a genome.
type genomeRecord struct {
	genome.Contig
	path string
	// progress is about how much of all the files lies before the record's end.
	progress float64
}

func (r *genomeRecord) genome() (*genome.Genome, error) {
	g, err := genome.New([]genome.Contig{r.Contig})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", input.Name(r.path), err)
	}
	return g, nil
}

// uniqueName warns when it changes a name.
func uniqueName(names batch.Namer, name string, reporter *progress.Reporter) string {
	unique := names.Unique(name)
	if unique != name {
		reporter.Warn("genomes that share a name are numbered: a second %.60q is written as %.60q", name, unique)
	}
	return unique
}

// readRecords passes the records of some files to use, with unique names, until that returns
// false. The next record overwrites their letters.
func (s *genomeSource) readRecords(paths []string, use func(genomeRecord) bool) error {
	names := batch.Namer{}
	for i, path := range paths {
		more, empty := true, true
		err := s.readFile(path, new(seqio.Batch), func(reader *seqio.Reader, record *seqio.Record) bool {
			done, _ := reader.Progress()
			contig := genome.Contig{Name: uniqueName(names, strings.Clone(record.Name), s.reporter), Letters: record.Letters}
			more, empty = use(genomeRecord{contig, path, (float64(i) + done) / float64(len(paths))}), false
			return more
		})
		if err != nil || !more {
			return err
		}
		if empty {
			return fmt.Errorf("%s holds no sequence", input.Name(path))
		}
	}
	return nil
}

// holdRecords lists every record as a genome.
func (s *genomeSource) holdRecords() error {
	s.names = nil
	err := s.readRecords(s.paths, func(record genomeRecord) bool {
		record.Letters = bytes.Clone(record.Letters)
		s.records, s.names = append(s.records, record), append(s.names, record.Name)
		return true
	})
	if s.plan.Genomes = len(s.records); err == nil && len(s.records) < 2 {
		return fmt.Errorf("%s holds one record, which leaves nothing to compare it with", input.Name(s.paths[0]))
	}
	return err
}

// streamedPairs yields the reference with each record of the shard, which holds no others.
func (s *genomeSource) streamedPairs(yield func(genomePair, error) bool) {
	start, end, err := s.streamedRange()
	if err == nil {
		number, done := 0, 0.0
		err = s.readRecords(s.paths[1:], func(record genomeRecord) bool {
			if number++; number <= start || number > end {
				return number <= end
			}
			share := record.progress - done
			if done = record.progress; !s.part.Whole() {
				share = 1 / float64(end-start)
			}
			record.Letters = bytes.Clone(record.Letters)
			return yield(genomePair{targetName: s.names[0], queryName: record.Name, record: &record, share: share}, nil)
		})
	}
	if err != nil {
		yield(genomePair{}, err)
	}
}

// streamedRange counts the records if it must, to find the shard's.
func (s *genomeSource) streamedRange() (start, end int, err error) {
	if s.part.Whole() {
		return 0, math.MaxInt, nil
	}
	if slices.ContainsFunc(s.paths[1:], isPipe) {
		return 0, 0, cmdline.Usagef("--shard with --each-record reads the genomes twice, so they cannot come from a pipe")
	}
	count := 0
	err = s.readRecords(s.paths[1:], func(genomeRecord) bool {
		count++
		return true
	})
	start, end = s.part.Range(count)
	return start, end, err
}
