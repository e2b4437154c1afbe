package main

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestSceneShowsWhatTheBandMissed(t *testing.T) {
	random := seqtest.New(1)
	before, unit, after := random.Letters(20_000), random.Letters(400), random.Letters(20_000)
	same := slices.Concat(before, unit, after)
	if _, err := findScene(same, same); err == nil {
		t.Error("equal sequences have a break")
	}
	// Units that differ a little leave the track unsure which of them the query lacks.
	for range 20 {
		var units [][]byte
		for range 8 {
			copied, _ := random.Substituted(unit, 0.003)
			units = append(units, copied)
		}
		fewer, _ := random.Substituted(slices.Concat(slices.Delete(slices.Clone(units), 5, 6)...), 0.005)
		s, err := findScene(slices.Concat(before, slices.Concat(units...), after), slices.Concat(before, fewer, after))
		if err != nil {
			continue
		}
		if s.to.Diagonal()-s.from.Diagonal() != len(unit) || s.gain%4 != 0 {
			t.Errorf("the break from %v to %v gains %d, and not some mismatches by moving the gap", s.from, s.to, s.gain)
		}
		if picture := s.svg(); xml.Unmarshal([]byte(picture), new(struct{})) != nil || strings.Count(picture, "<polyline") != 4 {
			t.Errorf("the picture is %s", picture)
		}
		return
	}
	t.Error("no pair had a break")
}
