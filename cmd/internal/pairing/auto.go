package pairing

import (
	"context"
	"errors"

	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

const (
	// maxHeldBytes bounds the look-ahead on pipes.
	maxHeldBytes = 128 << 20
	// namedRecords is how many records' names are compared. Where the counts cannot
	// change the rule, the look-ahead ends there.
	namedRecords = 1024
)

// resolveAuto holds the target if there is only one. Otherwise it reads both files in step, as
// Zip would, and takes Zip unless one ends first. Then it takes Best if the Config allows that.
func (s *Source) resolveAuto(ctx context.Context, config *Config) error {
	targets := s.targets.LookAhead()
	if !s.targets.More() {
		return nil
	}
	first, err := s.targets.Read()
	if err != nil {
		return err
	}
	if !s.targets.More() {
		s.hold(&first)
		return nil
	}
	queries := s.queries.LookAhead()
	names := [2][]string{{first.Name}}
	var batch seqio.Batch
	// scan reads a record of the targets, side 0, or of the queries.
	scan := func(side int, in *seqio.Reader) error {
		batch.Reset()
		name, _, err := in.Scan(&batch)
		if len(names[side]) < namedRecords {
			names[side] = append(names[side], string(name))
		}
		return errors.Join(err, ctx.Err())
	}
	var uneven error
	for count := 0; targets.Held()+queries.Held() < maxHeldBytes && (config.UnevenMeansBest || count < namedRecords); count++ {
		// The first target has been read.
		if !s.queries.More() {
			uneven = s.targetWithoutQuery(count)
			break
		}
		if err := scan(1, s.queries.Reader); err != nil {
			return err
		}
		if !s.targets.More() {
			if s.queries.More() {
				if err := scan(1, s.queries.Reader); err != nil {
					return err
				}
				uneven = s.queryWithoutTarget(count + 1)
			}
			break
		}
		if err := scan(0, s.targets.Reader); err != nil {
			return err
		}
	}
	switch {
	case uneven == nil:
		s.rule, s.GuessedOrder = Zip, true
		s.compareNames(config, names[0], names[1])
	case config.UnevenMeansBest:
		s.rule = Best
	default:
		return uneven
	}
	return errors.Join(targets.Restart(), queries.Restart())
}

// compareNames tells of the first query that has the name of another target than its own.
func (s *Source) compareNames(config *Config, targets, queries []string) {
	known := map[string]bool{}
	for _, name := range targets {
		known[name] = true
	}
	for i, name := range queries[:min(len(queries), len(targets))] {
		if s.mates != nil {
			name = format.TemplateName(name)
		}
		if name != targets[i] && known[name] {
			config.Misnamed(name, targets[i])
			// The names have said it, so the results need not.
			s.GuessedOrder = false
			return
		}
	}
}
