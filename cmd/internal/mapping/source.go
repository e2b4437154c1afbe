package mapping

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/shard"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

// A batch ends at either bound. Small ones stay in the cache and share out well.
const maxBatchFragments, maxBatchSize = 256, 128 << 10

// batch is some consecutive fragments: reads on their own, or with their mates.
type batch struct {
	records seqio.Batch
	// paired has an element for each fragment.
	paired []bool
	// share is its fraction of the run, or 0 when that is unknown.
	share float64
}

func (b *batch) reset() {
	b.records.Reset()
	b.paired = b.paired[:0]
}

// each parses the batch, and visits the one or two reads of each fragment.
func (b *batch) each(visit func(reads []seqio.Record) error) error {
	records, err := b.records.Parse()
	for i := 0; i < len(b.paired) && err == nil; i++ {
		count := 1
		if b.paired[i] {
			// samtools collate may put the second mate first.
			if count++; strings.HasSuffix(records[0].Name, "/2") && strings.HasSuffix(records[1].Name, "/1") {
				records[0], records[1] = records[1], records[0]
			}
		}
		err, records = visit(records[:count]), records[count:]
	}
	return err
}

// source is a stream of fragments.
type source struct {
	// mates is nil if any are in reads, each after its partner.
	reads, mates *input.Stream
	// next counts the fragments read, of which those from start to end are the shard's. total is -1 if they were not counted.
	next, start, end, total int
	progress                float64
}

// openSource takes READS, or that and MATES. The source must be closed, also after an error.
func openSource(paths []string, options seqio.Options, counted bool) (s *source, err error) {
	s = &source{end: math.MaxInt, total: -1}
	if s.reads, err = input.OpenStream(paths[0], options, counted); err == nil && len(paths) > 1 {
		s.mates, err = input.OpenStream(paths[1], options, false)
	}
	return s, err
}

func (s *source) streams() (streams []*input.Stream) {
	for _, in := range []*input.Stream{s.reads, s.mates} {
		if in != nil {
			streams = append(streams, in)
		}
	}
	return streams
}

func (s *source) close() {
	for _, in := range s.streams() {
		in.Close()
	}
}

func areMates[Name string | []byte](a, b Name) bool {
	return format.TemplateName(string(a)) == format.TemplateName(string(b))
}

// scan adds a fragment to a batch, or reports false at the end.
func (s *source) scan(b *batch) (more bool, err error) {
	if !s.reads.More() {
		return false, s.checkEnd()
	}
	name, _, err := s.reads.Scan(&b.records)
	if err != nil {
		return false, err
	}
	s.next++
	paired := s.mates != nil || areMates(name, s.reads.NextName())
	if s.mates != nil {
		err = s.scanMate(b, name)
	} else if paired {
		_, _, err = s.reads.Scan(&b.records)
	}
	b.paired = append(b.paired, paired)
	return true, err
}

func (s *source) scanMate(b *batch, read []byte) error {
	if !s.mates.More() {
		return s.reads.Errorf("read %d has no mate: %s ends after %d", s.next, s.mates.Name, s.next-1)
	}
	name, _, err := s.mates.Scan(&b.records)
	if err == nil && !areMates(name, read) {
		err = s.mates.Errorf("%q is not the mate of %q in %s: mates have one name, but for a final /1 and /2", name, read, s.reads.Name)
	}
	return err
}

func (s *source) checkEnd() error {
	if s.mates == nil || !s.mates.More() {
		return nil
	}
	if _, err := s.mates.Read(); err != nil {
		return err
	}
	return s.mates.Errorf("mate %d has no read: %s ends after %d", s.next+1, s.reads.Name, s.next)
}

// first returns the first fragments of the files, whatever the shard, and leaves them to be read again.
func (s *source) first() (*batch, error) {
	const fragments, size = 2048, 4 << 20
	var aheads []*input.Lookahead
	for _, in := range s.streams() {
		aheads = append(aheads, in.LookAhead())
	}
	b, more, err := new(batch), true, error(nil)
	for more && err == nil && len(b.paired) < fragments && b.records.Size() < size {
		more, err = s.scan(b)
	}
	for _, ahead := range aheads {
		err = errors.Join(err, ahead.Restart())
	}
	s.next = 0
	return b, err
}

// selectShard counts the fragments, and passes over those before the shard's.
func (s *source) selectShard(ctx context.Context, part shard.Shard) error {
	s.total = 0
	// waiting is the name of a read that may yet get a mate.
	var waiting string
	err := s.reads.Survey(ctx, func(name string, _ []byte) {
		if s.mates == nil && areMates(waiting, name) {
			waiting = ""
		} else {
			s.total, waiting = s.total+1, name
		}
	})
	s.start, s.end = part.Range(s.total)
	for skipped := new(batch); err == nil && s.next < s.start; skipped.reset() {
		var more bool
		if more, err = s.scan(skipped); err == nil && !more {
			return fmt.Errorf("%s changed while it was read", s.reads.Name)
		}
	}
	return err
}

// fill loads the next fragments into a batch, or reports false when none are left.
func (s *source) fill(b *batch) (bool, error) {
	b.reset()
	// The shard with the last fragment reads on, to check that the files end together.
	for len(b.paired) < maxBatchFragments && b.records.Size() < maxBatchSize && (s.next < s.end || s.end == s.total) {
		if more, err := s.scan(b); err != nil {
			return false, err
		} else if !more {
			break
		}
	}
	done, _ := s.reads.Progress()
	if s.total >= 0 {
		done = float64(s.next-s.start) / float64(max(s.end-s.start, 1))
	}
	b.share, s.progress = max(done-s.progress, 0), max(done, s.progress)
	return len(b.paired) > 0, nil
}
