package main

import (
	"errors"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/cigar"
)

// Columns of SAM, from 0, and its flags.
const (
	samFlags, samTarget, samPosition, samQuality, samCigar = 1, 2, 3, 4, 5

	flagPaired, flagSecondMate, flagSecondary, flagSupplementary = 0x1, 0x80, 0x100, 0x800
)

// hit holds the indexes of a query and of a target in which a tool found it.
type hit struct {
	query, target int
	unproved      bool
	// The rest is known only from SAM. position counts from 0, and letters are the query's aligned ones.
	flags, position, quality, letters int
}

// parseHits knows records by their names, which are numbers, and so skips headers and
// queries without a hit.
func (s searcher) parseHits(output string) (o outcome, err error) {
	for line := range strings.Lines(output) {
		columns := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		if len(columns) <= max(s.queryColumn, s.targetColumn) {
			continue
		}
		query, queryErr := strconv.Atoi(columns[s.queryColumn])
		target, targetErr := strconv.Atoi(columns[s.targetColumn])
		if queryErr != nil || targetErr != nil {
			continue
		}
		h := hit{query: query, target: target, unproved: strings.Contains(line, "\top:A:N")}
		if s.targetColumn == samTarget && len(columns) > samCigar {
			if err := h.readSAM(columns); err != nil {
				return o, err
			}
			if columns[samCigar] == "*" {
				continue // An unmapped mate has its partner's place.
			}
		}
		o.hits = append(o.hits, h)
	}
	if o.hits == nil {
		return o, errors.New("it found nothing")
	}
	return o, nil
}

func (h *hit) readSAM(columns []string) error {
	var errs [4]error
	var ops cigar.Cigar
	h.flags, errs[0] = strconv.Atoi(columns[samFlags])
	h.position, errs[1] = strconv.Atoi(columns[samPosition])
	h.quality, errs[2] = strconv.Atoi(columns[samQuality])
	ops, errs[3] = cigar.Parse(columns[samCigar])
	stats := ops.Stats()
	h.position, h.letters = h.position-1, stats.Columns()-stats.Deleted
	// Two mates have one name.
	if h.flags&flagPaired != 0 {
		h.query *= 2
	}
	if h.flags&flagSecondMate != 0 {
		h.query++
	}
	return errors.Join(errs[:]...)
}
