package main

import (
	"cmp"
	"errors"
	"os/exec"
	"slices"
	"strings"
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
		all, ours := row{name: s.name}, new(searchRun)
		for _, peer := range s.peers {
			r, fault := b.compareSearch(s, peer, ours)
			if r.results != nil {
				all.results = append(all.results, r.results[min(len(all.results), 1):]...)
			}
			cells := slices.Concat([]string{s.name, peer.program()}, r.cells(seconds, 2), r.cells(megabytes, 2), []string{r.remark})
			errs = append(errs, within(s.name, fault), writeRow(b.out, cells...))
		}
		for i := range all.results {
			all.results[i].hits = nil
		}
		rows = append(rows, all)
	}
	return rows, errors.Join(errs...)
}

// searchRun is bandalign's side of a search, which its peers share. It is zero until one is found.
type searchRun struct {
	pairs  pairs
	input  input
	result *result
}

func (b *bench) compareSearch(s search, peer searcher, ours *searchRun) (_ row, err error) {
	if _, err := exec.LookPath(peer.program()); err != nil {
		return unmade(s.name, peer.needs)
	}
	if ours.result == nil {
		if ours.pairs, err = s.source(b.dir); err == nil {
			ours.input, err = ours.pairs.write(b.dir)
		}
		if err != nil {
			return unmade(s.name, err)
		}
		ours.result = b.runSearcher(searcher{command: "bandalign " + s.flags + " -t 1 --format sam TARGETS QUERIES", targetColumn: samTarget}, ours.input)
	}
	r := row{name: s.name, results: []result{*ours.result, *b.runSearcher(peer, ours.input)}, remark: unchecked}
	r.results[1].peer = true
	if err = errors.Join(r.results[0].err, r.results[1].err); err == nil && !r.results[0].stopped && !r.results[1].stopped {
		r.remark, err = s.grade(ours.pairs, r.results[0].hits, r.results[1].hits)
	}
	return r, err
}

func (b *bench) runSearcher(s searcher, in input) *result {
	var r result
	if arguments := b.withFiles(s.prepare, in); arguments != nil {
		_, r.err = output(exec.Command(arguments[0], arguments[1:]...))
	}
	if r.err == nil {
		r.outcome, r.err = invocation{arguments: b.withFiles(s.command, in), dir: b.dir, parse: s.parseHits}.fastest(b.longLimit)
	}
	r.err = within(s.program(), r.err)
	return &r
}

func (s searcher) program() string { return strings.Fields(s.command)[0] }

func (b *bench) withFiles(command string, in input) (arguments []string) {
	paths := map[string]string{"bandalign": b.program, "TARGETS": in.targetPath, "QUERIES": in.queryPath}
	for word := range strings.FieldsSeq(command) {
		arguments = append(arguments, cmp.Or(paths[word], word))
	}
	return arguments
}
