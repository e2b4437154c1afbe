package compare

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/batch"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/shard"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

// genomeSource gives the pairs of a run, and lends their genomes.
type genomeSource struct {
	// paths has any reference first.
	paths      []string
	eachRecord bool
	part       shard.Shard
	budget     int64

	// names and plan list the genomes that the cache lends: files or, for all against all
	// with --each-record, records. A reference's records are not listed, but come one by one.
	names   []string
	plan    batch.Plan
	records []genomeRecord
	cache   *batch.Cache

	reporter *progress.Reporter
	reading  seqio.Options
	// loaders keeps some for the next files.
	loaders chan *genomeLoader
	// checked is set for each file that was checked for holding many genomes.
	checked []atomic.Bool
}

// genomePair is a pair to compare.
type genomePair struct {
	batch.Pair
	targetName, queryName string
	// record, unless nil, is the query.
	record *genomeRecord
	// share is the pair's part of the run.
	share float64
}

func listGenomes(c *cli.Context, part shard.Shard) (*genomeSource, error) {
	budget, err := parseSize(c.String("memory"))
	if err != nil {
		return nil, err
	}
	paths, list := c.Args().Slice(), c.String("list")
	if c.IsSet("reference") {
		paths = slices.Insert(paths, 0, c.String("reference"))
	}
	for _, path := range paths {
		if err := checkFile(path); err != nil {
			return nil, err
		}
	}
	listed, err := readList(list, checkFile)
	if paths = append(paths, listed...); err != nil {
		return nil, err
	}
	if err := input.CheckPaths(append([]string{list, c.String("from-calls"), c.String("mask")}, paths...)...); err != nil {
		return nil, flags.AsUsage(err)
	}
	s := &genomeSource{
		paths: paths, eachRecord: c.Bool("each-record"), part: part, budget: budget, checked: make([]atomic.Bool, len(paths)),
		names: batch.Names(paths), plan: batch.Plan{Genomes: len(paths), Reference: c.IsSet("reference")},
	}
	switch {
	case c.IsSet("from-calls"):
		if !s.plan.Reference || len(paths) > 1 || slices.ContainsFunc([]string{"each-record", "shard", "keep-doubtful", "mask-dense"}, c.IsSet) {
			return nil, cmdline.Usagef("--from-calls needs --reference, and takes no other genomes, --each-record, --shard, --keep-doubtful or --mask-dense")
		}
	case len(paths) == 1 && !s.plan.Reference && s.eachRecord:
	case len(paths) < 2:
		return nil, cmdline.Usagef("give at least two genomes, not %d: each in a file of its own, or in one with --each-record", len(paths))
	}
	return s, nil
}

func readList(path string, check func(string) error) (paths []string, err error) {
	if path != "" {
		err = input.ReadText(path, func(r io.Reader) (err error) {
			paths, err = batch.ReadList(r, check)
			return err
		})
	}
	return paths, err
}

// printList tells a workflow its inputs, which need not exist yet.
func printList(c *cli.Context) error {
	if c.String("list") == "" {
		return cmdline.Usagef("--print-list needs --list")
	}
	paths, err := readList(c.String("list"), func(string) error { return nil })
	if err == nil && len(paths) > 0 {
		_, err = fmt.Fprintln(c.App.Writer, strings.Join(paths, "\n"))
	}
	return err
}

// isOnePair reports whether the command line names just one pair.
func (s *genomeSource) isOnePair() bool { return !s.eachRecord && s.plan.Len() == 1 }

// hasOneTarget reports whether every pair has the first file as its target.
func (s *genomeSource) hasOneTarget() bool { return s.plan.Reference || s.isOnePair() }

// streams reports whether the queries are records that come one by one.
func (s *genomeSource) streams() bool { return s.eachRecord && s.plan.Reference }

// checkFile finds a mistyped path before hours of work do.
func checkFile(path string) error {
	_, err := input.Stat(path)
	return err
}

func isPipe(path string) bool {
	info, err := input.Stat(path)
	return path == input.Stdin || err != nil || !info.Mode().IsRegular()
}

// open makes the cache, having read any records that it lends.
func (s *genomeSource) open(reporter *progress.Reporter) error {
	s.reporter, s.reading = reporter, progress.ReadingOptions(encode.DNA, reporter)
	s.loaders = make(chan *genomeLoader, runtime.GOMAXPROCS(0))
	if s.streams() {
		s.plan.Genomes = 1
	} else if s.eachRecord {
		if err := s.holdRecords(); err != nil {
			return err
		}
	}
	s.cache = batch.NewCache(s.plan.Genomes, s.plan.Pairs(s.part.Range(s.plan.Len())), s.budget, s.load)
	return nil
}

// target borrows the only target for good.
func (s *genomeSource) target() (*genome.Genome, error) { return s.cache.Borrow(0) }

// pairs yields the shard's pairs, and stops at an error.
func (s *genomeSource) pairs() iter.Seq2[genomePair, error] {
	if s.streams() {
		return s.streamedPairs
	}
	return func(yield func(genomePair, error) bool) {
		start, end := s.part.Range(s.plan.Len())
		for pair := range s.plan.Pairs(start, end) {
			if !yield(genomePair{pair, s.names[pair.Target], s.names[pair.Query], nil, 1 / float64(end-start)}, nil) {
				return
			}
		}
	}
}

// outlines returns those of a pair's genomes, and whether both are at hand.
func (s *genomeSource) outlines(pair *genomePair) (target, query batch.Outline, ok bool) {
	if pair.record != nil {
		return target, query, false
	}
	return s.cache.Outlines(pair.Pair)
}

// with lends a pair's genomes to use. It loads them side by side when there are threads to spare.
func (s *genomeSource) with(pair *genomePair, threads int, use func(target, query *genome.Genome) error) error {
	if pair.record != nil {
		target, targetErr := s.target()
		query, err := pair.record.genome()
		if err = cmp.Or(targetErr, err); err != nil {
			return err
		}
		return use(target, query)
	}
	var load sync.WaitGroup
	var target *genome.Genome
	var targetErr error
	load.Go(func() { target, targetErr = s.cache.Borrow(pair.Target) })
	if threads == 1 {
		load.Wait()
	}
	query, err := s.cache.Borrow(pair.Query)
	load.Wait()
	defer s.cache.Return(pair.Target)
	defer s.cache.Return(pair.Query)
	if err = cmp.Or(targetErr, err); err != nil {
		return err
	}
	if err := use(target, query); err != nil {
		return err
	}
	// The comparison has made the sketches.
	s.cache.KeepOutline(pair.Target, target)
	s.cache.KeepOutline(pair.Query, query)
	return nil
}

// hintAtSamples looks, once, whether a file holds many genomes. That is cheap when a related
// pair has indexed it.
func (s *genomeSource) hintAtSamples(index int, g *genome.Genome) {
	if !s.eachRecord && (index > 0 || !s.plan.Reference) && !s.checked[index].Swap(true) && g.Redundancy() >= 0.5 {
		s.reporter.Hint("%s is compared as one genome, but its %d records mostly repeat one another; if each is a genome, add --each-record",
			input.Name(s.paths[index]), len(g.Contigs()))
	}
}

// parseSize reads the value of --memory.
func parseSize(text string) (int64, error) {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	for i, unit := range []string{"K", "M", "G", "T"} {
		digits, ok := strings.CutSuffix(number, unit)
		if size, err := strconv.ParseFloat(digits, 64); ok && err == nil && size >= 0 {
			return int64(min(size*float64(int64(1)<<(10*(i+1))), 1<<62)), nil
		}
	}
	return 0, cmdline.Usagef("--memory takes a size such as 500M or 8G, not %q", text)
}
