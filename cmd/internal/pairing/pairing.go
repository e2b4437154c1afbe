// Package pairing decides which query meets which targets, and streams the
// resulting jobs in batches of bounded size.
package pairing

import (
	"bytes"
	"context"
	"fmt"
	"math"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/shard"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

// Rule says which targets a query meets.
type Rule int

// The rules, in the order of RuleNames.
const (
	Auto Rule = iota // the only target if there is one, and otherwise Zip or Best
	Zip              // the target at the same place in its file
	Name             // the target of the same name
	All              // every target
	Best             // every target, the best results alone being kept
)

// RuleNames spells the rules.
var RuleNames = []string{"auto", "zip", "name", "all", "best"}

// Config describes a run's input.
type Config struct {
	// Paths is PAIRS, or TARGET and QUERY, or those and MATES.
	Paths []string
	Rule  Rule
	// UnevenMeansBest has Auto take Best, rather than fail, if the files' counts differ.
	UnevenMeansBest bool
	// Misnamed is told of a query that Auto pairs by order, though another target has its name.
	Misnamed func(query, target string)
	Reading  seqio.Options
	// Shard selects a run of consecutive queries.
	Shard shard.Shard
	// ListTargets asks for Source.References, at the price of a first pass over
	// targets that are streamed. Renamed is passed to format.NewReferences.
	ListTargets bool
	Renamed     func(from, to string)
}

// Source is a stream of jobs. It holds the targets in memory for Name, All and
// Best or when there is one, and otherwise streams them beside the queries.
type Source struct {
	// References is nil unless the Config asked for it.
	References *format.References
	// GuessedOrder is true if Auto pairs several targets by order, and nothing has spoken against it.
	GuessedOrder bool

	rule Rule
	// targets and queries are the same for a file of pairs; mates may be nil.
	targets, queries, mates *input.Stream
	// held is nil when the targets are streamed.
	held   []Target
	byName map[string]int
	// set is nil unless each query meets several targets, and heldLetters is then their size.
	set         *aligner.TargetSet
	heldLetters int

	// next counts the queries read, of which those from start to end are the
	// shard's. total is the number of queries, or -1 when they were not counted.
	next, start, end, total int
	progress                float64
}

// Open starts a Source, which must be closed.
func Open(ctx context.Context, config Config) (*Source, error) {
	s := &Source{rule: config.Rule, end: math.MaxInt, total: -1}
	err := s.openInputs(&config)
	if err == nil && s.rule == Auto && !s.filedInPairs() {
		err = s.resolveAuto(ctx, &config)
	}
	if err == nil && s.rule > Zip {
		err = s.holdTargets()
	}
	if err == nil && config.ListTargets {
		err = s.listTargets(ctx, &config)
	}
	if err == nil && !config.Shard.Whole() {
		err = s.selectShard(ctx, &config)
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Source) openInputs(config *Config) (err error) {
	paths, counted := config.Paths, !config.Shard.Whole()
	surveyed := config.ListTargets && s.rule <= Zip
	if s.targets, err = input.OpenStream(paths[0], config.Reading, surveyed || counted && len(paths) == 1); err != nil {
		return err
	}
	if s.queries = s.targets; len(paths) > 1 {
		s.queries, err = input.OpenStream(paths[1], config.Reading, counted)
	}
	if err == nil && len(paths) > 2 {
		s.mates, err = input.OpenStream(paths[2], config.Reading, false)
	}
	return err
}

// Close closes the inputs.
func (s *Source) Close() {
	for _, in := range []*input.Stream{s.targets, s.queries, s.mates} {
		if in != nil {
			in.Close()
		}
	}
}

// ReadHeader returns those of the files of queries and mates that are SAM or BAM.
func (s *Source) ReadHeader() string { return input.SAMHeaders(s.queries, s.mates) }

// Rule returns the rule, which Auto may have chosen.
func (s *Source) Rule() Rule { return s.rule }

// Queries returns the name of the file of queries and how many have been read.
func (s *Source) Queries() (name string, count int) { return s.queries.Name, s.next }

func (s *Source) filedInPairs() bool { return s.targets == s.queries }

func (s *Source) holdTargets() error {
	var sequences [][]byte
	for s.targets.More() {
		record, err := s.targets.Read()
		if err == nil && s.rule == Name {
			err = s.holdByName(&record)
		} else if err == nil {
			s.held, sequences = append(s.held, Target{Record: &record}), append(sequences, record.Letters)
			s.heldLetters += len(record.Letters)
		}
		if err != nil {
			return err
		}
	}
	if len(sequences) == 1 {
		s.hold(s.held[0].Record)
	} else if len(sequences) > 1 {
		s.set = aligner.NewTargetSet(sequences)
	}
	return nil
}

// hold makes a record the only target.
func (s *Source) hold(record *seqio.Record) {
	s.held = []Target{{Record: record, Shared: aligner.NewTarget(record.Letters)}}
}

func (s *Source) holdByName(record *seqio.Record) error {
	if s.byName == nil {
		s.byName = map[string]int{}
	}
	if i, taken := s.byName[record.Name]; !taken {
		s.byName[record.Name] = len(s.held)
		s.held = append(s.held, Target{Record: record})
	} else if !bytes.EqualFold(s.held[i].Letters, record.Letters) {
		return s.targets.Errorf("a different target is also named %q, so --pairing name cannot choose", record.Name)
	}
	return nil
}

func (s *Source) listTargets(ctx context.Context, config *Config) (err error) {
	s.References = format.NewReferences(func(yield func(string, []byte) bool) {
		for _, target := range s.held {
			yield(target.Name, target.Letters)
		}
		if s.held != nil || s.rule > Zip {
			return
		}
		isTarget := true
		err = s.targets.Survey(ctx, func(name string, letters []byte) {
			if isTarget {
				yield(name, letters)
			}
			isTarget = !isTarget || !s.filedInPairs()
		})
	}, config.Renamed)
	return err
}

func (s *Source) selectShard(ctx context.Context, config *Config) error {
	s.total = 0
	if err := s.queries.Survey(ctx, func(string, []byte) { s.total++ }); err != nil {
		return err
	}
	if s.filedInPairs() {
		s.total /= 2
	}
	s.start, s.end = config.Shard.Range(s.total)
	for skipped := new(Batch); s.next < s.start; {
		skipped.reset()
		if more, err := s.scan(skipped); err != nil {
			return err
		} else if !more {
			return fmt.Errorf("%s changed while it was read", s.queries.Name)
		}
	}
	return nil
}
