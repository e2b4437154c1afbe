package main

import (
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"
)

// search is a row of the table of searches: a job with many sequences on one side, done
// by the whole command and by the usual tool.
type search struct {
	name   string
	source source
	// flags is bandalign's command line, without the files.
	flags string
	peer  searcher
	grade grader
}

// searcher is a program that prints a row for each hit.
type searcher struct {
	// command holds TARGETS and QUERIES in place of the files.
	command, debianPackage    string
	queryColumn, targetColumn int
}

// Columns of SAM, from 0.
const samTarget, samQuality = 2, 4

// hit holds the indexes of a query and of a target in which a tool found it.
type hit struct {
	query, target int
	unproved      bool
	// doubtful is true of a record of SAM with a mapping quality of 0.
	doubtful bool
}

// grader says how good the hits of bandalign and of its peer are. It fails when the
// peer's show one of bandalign's proofs to be false.
type grader func(p pairs, ours, theirs []hit) (remark string, err error)

// compareSearches prints a row for each search as soon as it is measured.
func (b *bench) compareSearches(searches []search) (rows []row, err error) {
	figures := []string{"bandalign (s)", "Peer (s)", "Ratio", "bandalign (MB)", "Peer (MB)", "Ratio"}
	errs := []error{writeHeader(b.out, []string{"Search", "Peer"}, figures, []string{"Answers of bandalign, and of the peer"})}
	for _, s := range searches {
		r, fault := b.compareSearch(s)
		rows = append(rows, r)
		cells := slices.Concat([]string{s.name, s.peer.program()}, r.cells(seconds, 2), r.cells(megabytes, 2), []string{r.remark})
		errs = append(errs, within(s.name, fault), writeRow(b.out, cells...))
	}
	return rows, errors.Join(errs...)
}

func (b *bench) compareSearch(s search) (row, error) {
	if _, err := exec.LookPath(s.peer.program()); err != nil {
		return unmade(s.name, missingPackageError(s.peer.debianPackage))
	}
	p, err := s.source(b.dir)
	if err != nil {
		return unmade(s.name, err)
	}
	in, err := p.write(b.dir)
	if err != nil {
		return unmade(s.name, err)
	}
	ours := searcher{command: "bandalign " + s.flags + " -t 1 --format sam TARGETS QUERIES", targetColumn: samTarget}.invocation(in, b.dir)
	ours.arguments[0] = b.program
	r := row{name: s.name, results: make([]result, 2), remark: "unchecked"}
	for i, v := range []invocation{ours, s.peer.invocation(in, b.dir)} {
		r.results[i].peer = i > 0
		if r.results[i].outcome, r.results[i].err = v.fastest(b.longLimit); r.results[i].err != nil {
			return r, within(v.arguments[0], r.results[i].err)
		}
	}
	if r.results[0].stopped || r.results[1].stopped {
		return r, nil
	}
	r.remark, err = s.grade(p, r.results[0].hits, r.results[1].hits)
	if unproved := slices.DeleteFunc(r.results[0].hits, func(h hit) bool { return !h.unproved }); len(unproved) > 0 {
		r.remark += fmt.Sprintf("; %d unproved", len(unproved))
	}
	return r, err
}

func (s searcher) program() string { return strings.Fields(s.command)[0] }

func (s searcher) invocation(in input, dir string) invocation {
	arguments := strings.Fields(s.command)
	arguments[slices.Index(arguments, "TARGETS")] = in.targetPath
	arguments[slices.Index(arguments, "QUERIES")] = in.queryPath
	return invocation{arguments: arguments, dir: dir, parse: s.parseHits}
}

// parseHits knows records by their names, which are numbers, and so skips headers and
// queries without a hit.
func (s searcher) parseHits(output string) (o outcome, _ error) {
	for line := range strings.Lines(output) {
		columns := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		if len(columns) <= max(s.queryColumn, s.targetColumn) {
			continue
		}
		query, queryErr := strconv.Atoi(columns[s.queryColumn])
		target, targetErr := strconv.Atoi(columns[s.targetColumn])
		if queryErr == nil && targetErr == nil {
			doubtful := s.targetColumn == samTarget && len(columns) > samQuality && columns[samQuality] == "0"
			o.hits = append(o.hits, hit{query, target, strings.Contains(line, "\top:A:N"), doubtful})
		}
	}
	if o.hits == nil {
		return o, errors.New("it found nothing")
	}
	return o, nil
}
