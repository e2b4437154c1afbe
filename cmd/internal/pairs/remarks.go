package pairs

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/match"
	"github.com/bandalign/bandalign/cmd/internal/pairing"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/format"
)

// remark is a warning or a hint that results may call for. It is made once, in a
// batch's turn, so that it names the same pair for any number of threads.
type remark struct {
	fits func(*format.Alignment) bool
	// say is given an alignment whose CIGAR is no longer valid.
	say func(context.Context, *format.Alignment)
	// share is how many of the results so far must fit, if one is not enough.
	share float64
	// ofOmitted is true if it looks at the unproved pairs that get no record, in place of those that do.
	ofOmitted bool

	seen, fitting int
	made          bool
}

// sighting is what one batch holds for a remark.
type sighting struct {
	seen, fitting int
	first         format.Alignment
}

// look may be called on any goroutine.
func (r *remark) look(written, omitted []format.Alignment, s *sighting) {
	if r.ofOmitted {
		written = omitted
	}
	for i := range written {
		if s.seen++; r.fits(&written[i]) {
			if s.fitting++; s.fitting == 1 {
				s.first = written[i]
			}
		}
	}
}

func (r *remark) review(ctx context.Context, s *sighting) {
	r.seen, r.fitting = r.seen+s.seen, r.fitting+s.fitting
	if !r.made && s.fitting > 0 && float64(r.fitting) >= r.share*float64(r.seen) {
		r.made = true
		r.say(ctx, &s.first)
	}
}

// chooseRemarks returns the remarks that a run's flags leave possible.
func (p *pipeline) chooseRemarks(c *cli.Context, source *pairing.Source) (remarks []*remark) {
	options := &p.matching.Options
	hints := p.matching.Traceback && !c.Bool("quiet")
	if options.Effort == aligner.Budgeted {
		remarks = append(remarks, &remark{fits: func(a *format.Alignment) bool { return !a.Optimal }, say: p.warnUnproved})
	}
	if options.MaxCost != nil {
		remarks = append(remarks, &remark{fits: func(*format.Alignment) bool { return true }, say: p.warnOmitted, ofOmitted: true})
	}
	if flags.ScoresByPreset(c, options.Mode) && !c.IsSet("match") && !c.IsSet("mismatch") {
		remarks = append(remarks, &remark{fits: func(a *format.Alignment) bool { return a.Alphabet == encode.Protein }, say: p.warnOfProtein})
	}
	if source.GuessedOrder {
		// Reads that meet the wrong one of two chromosomes are about half. A stray bad pair is no sign.
		fits := func(a *format.Alignment) bool { return match.LooksMispaired(a, options) }
		remarks = append(remarks, &remark{fits: fits, say: p.warnMispaired, share: 0.25})
	}
	if hints && p.matching.Mates {
		const genome = 1 << 16
		remarks = append(remarks, &remark{fits: func(a *format.Alignment) bool { return len(a.Target.Letters) > genome }, say: p.hintMap})
	}
	if hints && options.Mode == aligner.Global && options.Effort != aligner.Paper {
		remarks = append(remarks, &remark{fits: match.LooksUnrelated, say: p.hintUnrelated})
	}
	if hints && !c.IsSet("ambiguous") && options.Ambiguity == encode.Literal {
		remarks = append(remarks, &remark{fits: match.GapsUnknownLetters, say: p.hintUnknownLetters})
	}
	return remarks
}

func (p *pipeline) warnUnproved(_ context.Context, a *format.Alignment) {
	p.reporter.Warn("the result for %s and %s is not proved optimal within the default budget, "+
		"and any other such result is marked too; --exact lifts the budget", a.Query.Name, a.Target.Name)
}

func (p *pipeline) warnOmitted(_ context.Context, a *format.Alignment) {
	p.reporter.Warn("the pair of %s and %s is left out, but it is not proved to be beyond -k, "+
		"so hits may be missing for this query and others; --exact finds them all", a.Query.Name, a.Target.Name)
}

func (p *pipeline) warnMisnamed(query, target string) {
	p.reporter.Warn("records are paired by order, so %s meets %s, though another target has its name; "+
		"use --pairing name, or --pairing zip if that is meant", query, target)
}

func (p *pipeline) warnMispaired(_ context.Context, a *format.Alignment) {
	p.reporter.Warn("records are paired by order, and many pairs look unrelated, such as %s and %s; "+
		"use --pairing best to find each query's target, or --pairing zip if that is meant", a.Query.Name, a.Target.Name)
}

func (p *pipeline) warnOfProtein(_ context.Context, a *format.Alignment) {
	p.reporter.Warn("%s and %s are read as protein, but scored by a preset for nucleotides; "+
		"give a matrix, such as --matrix BLOSUM62", a.Query.Name, a.Target.Name)
}

func (p *pipeline) hintUnrelated(ctx context.Context, a *format.Alignment) {
	advice := match.Advice(ctx, a.Target.Letters, a.Query.Letters, p.matching.Options.Strand)
	p.reporter.Hint("end to end, %s aligns with %s no better than chance: %s", a.Query.Name, a.Target.Name, advice)
}

func (p *pipeline) hintMap(context.Context, *format.Alignment) {
	p.reporter.Hint("for mates in a genome use bandalign map, which places them as a pair, grades MAPQ and leaves foreign reads unmapped")
}

func (p *pipeline) hintUnknownLetters(_ context.Context, a *format.Alignment) {
	p.reporter.Hint("a run of N has become a gap between %s and %s, since N matches only N; "+
		"--ambiguous unknown scores it as unknown bases", a.Query.Name, a.Target.Name)
}
