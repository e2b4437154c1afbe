// Package corpus streams the text of a search in batches of about equal size: many
// reads, or a part of a chromosome.
package corpus

import (
	"context"
	"math"

	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/shard"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

// Config describes a text.
type Config struct {
	Path    string
	Reading seqio.Options
	// BatchSize is about how many letters a batch has.
	BatchSize int
	// Shard selects a run of consecutive letters or, with WholeRecords, the records that start there.
	Shard        shard.Shard
	WholeRecords bool
	// ListTargets asks for Source.References. Renamed is passed to format.NewReferences.
	ListTargets bool
	Renamed     func(from, to string)
}

// Part is the letters From..To-1 of a record.
type Part struct {
	*seqio.Record
	From, To int
}

// Batch is some consecutive parts. Its zero value is ready for Source.Fill.
type Batch struct {
	// Share is the batch's fraction of all the work, or 0 when that is unknown.
	Share float64

	// parts lacks its records while they are still in scanned.
	parts   []Part
	scanned *seqio.Batch
}

// Parts parses the batch, apart from the Source, and returns parts that are valid until it
// is filled again.
func (b *Batch) Parts() ([]Part, error) {
	if b.scanned == nil {
		return b.parts, nil
	}
	records, err := b.scanned.Parse()
	for i := range records {
		b.parts[i].Record = &records[i]
	}
	return b.parts, err
}

// Source is a stream of batches.
type Source struct {
	// References is nil unless the Config asked for it.
	References *format.References
	// Longest is the length of the longest record read so far.
	Longest int

	config Config
	stream *input.Stream
	// next counts the letters read, of which those from start to end are the shard's.
	next, start, end int
	// rest is what is still to be handed out of a long record.
	rest Part
	// read is the fraction of the work that has been read, and perLetter the share of each
	// letter that was read last.
	read, perLetter float64
}

// Open starts a Source, which must be closed. Shards and References take a first pass.
func Open(ctx context.Context, config Config) (*Source, error) {
	twice := config.ListTargets || !config.Shard.Whole()
	stream, err := input.OpenStream(config.Path, config.Reading, twice)
	if err != nil {
		return nil, err
	}
	s := &Source{config: config, stream: stream, end: math.MaxInt}
	if config.ListTargets {
		s.References = format.NewReferences(func(yield func(string, []byte) bool) {
			err = s.survey(ctx, func(name string, letters []byte) { yield(name, letters) })
		}, config.Renamed)
	} else if twice {
		err = s.survey(ctx, func(string, []byte) {})
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Source) survey(ctx context.Context, visit func(name string, letters []byte)) error {
	total := 0
	err := s.stream.Survey(ctx, func(name string, letters []byte) {
		total += len(letters)
		visit(name, letters)
	})
	s.start, s.end = s.config.Shard.Range(total)
	return err
}

// Close closes the input.
func (s *Source) Close() { s.stream.Close() }

// Fill loads the next parts into a batch, or reports false when none are left.
func (s *Source) Fill(b *Batch) (bool, error) {
	b.parts = b.parts[:0]
	if s.rest.From < s.rest.To {
		b.parts, b.scanned = append(b.parts, s.cut()), nil
	} else if err := s.scan(b); err != nil {
		return false, err
	}
	b.Share = s.perLetter * float64(letters(b.parts))
	return len(b.parts) > 0, nil
}

// cut takes a batch's worth from the rest of a long record.
func (s *Source) cut() Part {
	part := s.rest
	part.To = min(part.From+s.config.BatchSize, part.To)
	if s.rest.From = part.To; s.rest.From == s.rest.To {
		s.rest = Part{}
	}
	return part
}

func (s *Source) scan(b *Batch) error {
	if b.scanned == nil {
		b.scanned = new(seqio.Batch)
	}
	b.scanned.Reset()
	for b.scanned.Size() < s.config.BatchSize && s.next < s.end && s.stream.More() {
		_, letters, err := s.stream.Scan(b.scanned)
		if err != nil {
			return err
		}
		if part := s.take(len(letters)); part.From < part.To || len(b.parts) > 0 {
			b.parts = append(b.parts, part)
		} else {
			b.scanned.Reset()
		}
	}
	if len(b.parts) == 0 {
		return nil
	}
	s.weigh(letters(b.parts))
	last := &b.parts[len(b.parts)-1]
	if last.To-last.From <= s.config.BatchSize {
		return nil
	}
	// The record outlives this batch, which gives up its memory.
	if _, err := b.Parts(); err != nil {
		return err
	}
	b.scanned, s.rest = nil, *last
	*last = s.cut()
	return nil
}

// take counts the next record, and returns the part of it that is the shard's.
func (s *Source) take(length int) Part {
	at := s.next
	s.next, s.Longest = at+length, max(s.Longest, length)
	switch {
	case !s.config.WholeRecords:
		return Part{From: max(s.start-at, 0), To: min(s.end-at, length)}
	case at >= s.start:
		return Part{To: length}
	}
	return Part{}
}

// weigh spreads the progress of reading over the letters that it brought.
func (s *Source) weigh(letters int) {
	read, _ := s.stream.Progress()
	if s.end < math.MaxInt {
		read = min(float64(s.next-s.start)/float64(s.end-s.start), 1)
	}
	s.perLetter, s.read = max(read-s.read, 0)/float64(letters), max(read, s.read)
}

func letters(parts []Part) (total int) {
	for _, part := range parts {
		total += part.To - part.From
	}
	return total
}
