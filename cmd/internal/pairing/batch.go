package pairing

import (
	"fmt"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

// Target is a target of a job.
type Target struct {
	*seqio.Record
	// Shared, unless nil, keeps the aligner's work on a target that many queries meet.
	Shared *aligner.Target
}

// Job is a query, its mate if it has one, and the targets that they meet.
type Job struct {
	Targets []Target
	// Set is nil if there is one target, and otherwise has the letters of all.
	Set         *aligner.TargetSet
	Query, Mate *seqio.Record
}

// A batch ends at either bound. Small batches stay in the processor's cache and
// share out well, and a few hundred pairs hide the cost of taking turns.
const (
	maxBatchJobs   = 256
	maxBatchWeight = 128 << 10
)

// Batch is some consecutive jobs. Its zero value is ready for Source.Fill.
type Batch struct {
	// Share is the batch's fraction of all the work, or 0 when that is unknown.
	Share float64

	targets, queries, mates seqio.Batch
	// jobs lacks the records that are still to be parsed, and so the targets
	// where those are streamed.
	jobs     []Job
	streamed []Target
	// heldPairs is the size of the pairs that have a held target.
	heldPairs int
}

// weight is about the size of the batch's input and of its output.
func (b *Batch) weight() int {
	return b.targets.Size() + b.queries.Size() + b.mates.Size() + b.heldPairs
}

func (b *Batch) reset() {
	b.targets.Reset()
	b.queries.Reset()
	b.mates.Reset()
	b.jobs, b.heldPairs = b.jobs[:0], 0
}

// Jobs parses the batch, apart from the Source, and returns jobs that are valid
// until it is filled again.
func (b *Batch) Jobs() ([]Job, error) {
	var records [3][]seqio.Record
	for i, batch := range []*seqio.Batch{&b.targets, &b.queries, &b.mates} {
		var err error
		if records[i], err = batch.Parse(); err != nil {
			return nil, err
		}
	}
	targets, queries, mates := records[0], records[1], records[2]
	b.streamed = b.streamed[:0]
	for i := range targets {
		b.streamed = append(b.streamed, Target{Record: &targets[i]})
	}
	streamed := b.streamed
	for i := range b.jobs {
		job := &b.jobs[i]
		if job.Query = &queries[i]; len(mates) > 0 {
			job.Mate = &mates[i]
		}
		if job.Targets == nil {
			job.Targets, streamed = streamed[:1], streamed[1:]
		}
	}
	return b.jobs, nil
}

// Fill loads the next jobs into a batch, or reports false when none are left.
func (s *Source) Fill(b *Batch) (bool, error) {
	b.reset()
	// The shard with the last query reads on, to check that the files end together.
	for len(b.jobs) < maxBatchJobs && b.weight() < maxBatchWeight && (s.next < s.end || s.end == s.total) {
		if more, err := s.scan(b); err != nil {
			return false, err
		} else if !more {
			break
		}
	}
	done, known := s.queries.Progress()
	switch {
	case s.total >= 0:
		done = float64(s.next-s.start) / float64(max(s.end-s.start, 1))
	case !known:
		done = 0
	}
	b.Share, s.progress = max(done-s.progress, 0), max(done, s.progress)
	return len(b.jobs) > 0, nil
}

// scan adds a job to a batch, or reports false at the end of the queries.
func (s *Source) scan(b *Batch) (more bool, err error) {
	var job Job
	if s.held == nil {
		if more, err = s.scanTarget(b); err != nil || !more {
			return false, err
		}
	}
	if !s.queries.More() {
		return false, s.checkEnd(s.held == nil)
	}
	name, letters, err := s.queries.Scan(&b.queries)
	if err != nil {
		return false, err
	}
	s.next++
	size := len(name) + len(letters)
	if s.mates != nil {
		mateSize, err := s.scanMate(b, name)
		if err != nil {
			return false, err
		}
		size += mateSize
	}
	if s.held != nil {
		if job.Targets, err = s.heldTargets(name); err != nil {
			return false, err
		}
	}
	if job.Set = s.set; s.set != nil {
		b.heldPairs += s.heldLetters + size*len(s.held)
	} else if s.held != nil {
		b.heldPairs += len(job.Targets[0].Letters) + size
	}
	b.jobs = append(b.jobs, job)
	return true, nil
}

// scanTarget leaves the next target to be parsed.
func (s *Source) scanTarget(b *Batch) (more bool, err error) {
	switch {
	case s.targets.More():
		_, _, err := s.targets.Scan(&b.targets)
		return true, err
	case !s.queries.More():
		return false, s.checkEnd(false)
	}
	if _, _, err := s.queries.Scan(&b.queries); err != nil {
		return false, err
	}
	if s.next == 0 {
		return false, fmt.Errorf("%s holds no records, so the queries have no target", s.targets.Name)
	}
	return false, s.queryWithoutTarget(s.next)
}

// queryWithoutTarget and targetWithoutQuery blame the last record read, which follows so many pairs.
func (s *Source) queryWithoutTarget(pairs int) error {
	return s.queries.Errorf("query %d has no target: %s ends after %d; %s", pairs+1, s.targets.Name, pairs, otherRules)
}

func (s *Source) targetWithoutQuery(pairs int) error {
	return s.targets.Errorf("target %d has no query: %s ends after %d; %s", pairs+1, s.queries.Name, pairs, otherRules)
}

const otherRules = "to pair otherwise than in order, use --pairing name, all or best"

// checkEnd reports what is left over when the queries have ended.
func (s *Source) checkEnd(targetLeft bool) error {
	switch {
	case targetLeft && s.filedInPairs():
		return s.targets.Errorf("target %d has no query: a single file holds target, query, target, query and so on; "+
			"for another --pairing, give TARGET and QUERY files", s.next+1)
	case targetLeft:
		return s.targetWithoutQuery(s.next)
	case s.mates == nil || !s.mates.More():
		return nil
	}
	if _, err := s.mates.Read(); err != nil {
		return err
	}
	return s.mates.Errorf("mate %d has no read: %s ends after %d", s.next+1, s.queries.Name, s.next)
}

func (s *Source) scanMate(b *Batch, read []byte) (size int, err error) {
	if !s.mates.More() {
		return 0, s.queries.Errorf("read %d has no mate: %s ends after %d", s.next, s.mates.Name, s.next-1)
	}
	name, letters, err := s.mates.Scan(&b.mates)
	if err == nil && format.TemplateName(string(name)) != format.TemplateName(string(read)) {
		err = s.mates.Errorf("%q is not the mate of %q in %s: mates have one name, but for a final /1 and /2", name, read, s.queries.Name)
	}
	return len(letters), err
}

func (s *Source) heldTargets(query []byte) ([]Target, error) {
	if s.rule != Name {
		if s.next == 1 && len(s.held) == 1 && !s.queries.More() {
			// A lone pair has nothing to share.
			return []Target{{Record: s.held[0].Record}}, nil
		}
		return s.held, nil
	}
	i, found := s.byName[string(query)]
	if !found && s.mates != nil {
		i, found = s.byName[format.TemplateName(string(query))]
	}
	if !found {
		return nil, s.queries.Errorf("no target in %s is named %q, as --pairing name needs", s.targets.Name, query)
	}
	return s.held[i : i+1], nil
}
