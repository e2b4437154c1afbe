package main

import (
	"cmp"
	"errors"
	"os/exec"
	"slices"
	"strings"
	"sync"
)

// search is a job with many sequences on one side, done by the whole command and by the usual tools.
type search struct {
	name   string
	source source
	// flags is bandalign's command line, without the files.
	flags string
	peers []searcher
	grade grader
}

// searcher is a program that prints a row for each hit.
type searcher struct {
	// command holds TARGETS and QUERIES in place of the files. prepare, unless empty, runs first and is not timed.
	command, prepare          string
	needs                     missingError
	queryColumn, targetColumn int
}

// grader says how good the hits of bandalign and of its peer are. It fails when the
// peer's show one of bandalign's proofs to be false.
type grader func(p pairs, ours, theirs []hit) (remark string, err error)

// compareSearches prints a line for each search and peer as soon as it is measured, and
// returns a row for each search.
func (b *bench) compareSearches(searches []search) (rows []row, err error) {
	figures := []string{"bandalign (s)", "Peer (s)", "Ratio", "bandalign (MB)", "Peer (MB)", "Ratio"}
	errs := []error{writeHeader(b.out, []string{"Job", "Peer"}, figures, []string{"Answers of bandalign, and of the peer"})}
	for _, s := range searches {
		// bandalign runs once, and not at all if no peer is installed.
		runOurs, all := sync.OnceValues(func() (searchRun, error) { return b.runOurs(s) }), row{name: s.name}
		for _, peer := range s.peers {
			r, fault := b.compareSearch(s, peer, runOurs)
			if all.results == nil {
				all.results = r.results
			} else if r.results != nil {
				all.results = append(all.results, r.results[1])
			}
			cells := slices.Concat([]string{s.name, peer.program()}, r.cells(seconds, 2), r.cells(megabytes, 2), []string{r.remark})
			errs = append(errs, within(s.name, fault), writeRow(b.out, cells...))
		}
		// The rows are kept for their figures alone.
		for i := range all.results {
			all.results[i].hits = nil
		}
		rows = append(rows, all)
	}
	return rows, errors.Join(errs...)
}

// searchRun is bandalign's side of a search, which its peers share.
type searchRun struct {
	pairs  pairs
	input  input
	result result
}

// runOurs fails only if the search's data cannot be made.
func (b *bench) runOurs(s search) (run searchRun, err error) {
	if run.pairs, err = s.source(b.dir); err != nil {
		return run, err
	}
	if run.input, err = run.pairs.write(b.dir); err != nil {
		return run, err
	}
	run.result = b.runSearcher(searcher{command: "bandalign " + s.flags + " -t 1 --format sam TARGETS QUERIES", targetColumn: samTarget}, run.input)
	return run, nil
}

func (b *bench) compareSearch(s search, peer searcher, runOurs func() (searchRun, error)) (row, error) {
	if _, err := exec.LookPath(peer.program()); err != nil {
		return unmade(s.name, peer.needs)
	}
	run, err := runOurs()
	if err != nil {
		return unmade(s.name, err)
	}
	ours, theirs := run.result, b.runSearcher(peer, run.input)
	theirs.peer = true
	r := row{name: s.name, results: []result{ours, theirs}, remark: unchecked}
	if err = errors.Join(ours.err, theirs.err); err == nil && !ours.stopped && !theirs.stopped {
		r.remark, err = s.grade(run.pairs, ours.hits, theirs.hits)
	}
	return r, err
}

func (b *bench) runSearcher(s searcher, in input) (r result) {
	if arguments := b.withFiles(s.prepare, in); arguments != nil {
		_, r.err = output(exec.Command(arguments[0], arguments[1:]...))
	}
	if r.err == nil {
		r.outcome, r.err = invocation{arguments: b.withFiles(s.command, in), dir: b.dir, parse: s.parseHits}.fastest(b.longLimit)
	}
	r.err = within(s.program(), r.err)
	return r
}

func (s searcher) program() string { return strings.Fields(s.command)[0] }

func (b *bench) withFiles(command string, in input) (arguments []string) {
	paths := map[string]string{"bandalign": b.program, "TARGETS": in.targetPath, "QUERIES": in.queryPath}
	for word := range strings.FieldsSeq(command) {
		arguments = append(arguments, cmp.Or(paths[word], word))
	}
	return arguments
}
