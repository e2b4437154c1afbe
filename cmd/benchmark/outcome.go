package main

import (
	"fmt"
	"strconv"
	"strings"
)

// outcome is what a tool did with an input.
type outcome struct {
	// seconds is the time limit when the tool was stopped, and scores is then nil.
	seconds   float64
	stopped   bool
	megabytes float64
	scores    []score
	// hits takes the place of scores in a search.
	hits []hit
}

// score is one pair's, and proved says that the tool calls it optimal.
type score struct {
	value  int
	proved bool
}

const unprovedMark = "?"

func (s score) String() string {
	if s.proved {
		return strconv.Itoa(s.value)
	}
	return strconv.Itoa(s.value) + unprovedMark
}

// parseScores reads the seconds spent aligning and then each pair's score.
func parseScores(output string) (o outcome, err error) {
	seconds, scores, _ := strings.Cut(output, "\n")
	if o.seconds, err = strconv.ParseFloat(seconds, 64); err != nil {
		return o, err
	}
	for field := range strings.FieldsSeq(scores) {
		number, unproved := strings.CutSuffix(field, unprovedMark)
		value, err := strconv.Atoi(number)
		if err != nil {
			return o, err
		}
		o.scores = append(o.scores, score{value: value, proved: !unproved})
	}
	return o, nil
}

// parseSAM reads the AS and op tags. It leaves the seconds zero.
func parseSAM(output string) (o outcome, err error) {
	for line := range strings.Lines(output) {
		if line[0] == '@' {
			continue
		}
		s := score{proved: strings.Contains(line, "\top:A:Y")}
		// An empty alignment is written as unmapped, and may lack its score of 0.
		if _, tag, found := strings.Cut(line, "\tAS:i:"); found {
			if _, err := fmt.Sscan(tag, &s.value); err != nil {
				return o, fmt.Errorf("AS tag: %w", err)
			}
		}
		o.scores = append(o.scores, s)
	}
	return o, nil
}

// unproved counts the scores that the tool does not call optimal.
func (o *outcome) unproved() (count int) {
	for _, s := range o.scores {
		if !s.proved {
			count++
		}
	}
	return count
}

func (o *outcome) total() (sum int) {
	for _, s := range o.scores {
		sum += s.value
	}
	return sum
}
