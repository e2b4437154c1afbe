package mapper_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/mapper"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func newMapper(t *testing.T, options mapper.Options, contigs ...[]byte) *mapper.Mapper {
	t.Helper()
	reference, err := mapper.NewReference(contigs, 2)
	if err != nil {
		t.Fatal(err)
	}
	m, err := mapper.New(reference, options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func place(t *testing.T, m *mapper.Mapper, name string, read []byte) mapper.Placement {
	t.Helper()
	p, err := m.Map(t.Context(), name, read)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// replay returns the score of a placement's CIGAR by the preset sr, or an error if it does not fit the letters.
func replay(p *mapper.Placement, contig, read []byte) (score int, err error) {
	score = -10 * (min(p.QueryStart, 1) + min(len(read)-p.QueryEnd, 1))
	target, query := bytes.ToUpper(contig[p.TargetStart:p.TargetEnd]), read[p.QueryStart:p.QueryEnd]
	if p.Reverse {
		query = seqtest.OtherStrand(query)
	}
	for _, op := range p.Cigar {
		switch n := op.Len(); op.Kind() {
		case cigar.Insertion:
			score, query = score-min(12+2*n, 24+n), query[n:]
		case cigar.Deletion:
			score, target = score-min(12+2*n, 24+n), target[n:]
		default:
			for i := range n {
				pair := 2
				if target[i] == 'N' || query[i] == 'N' {
					pair = -1
				} else if target[i] != query[i] {
					pair = -8
				}
				if score += pair; (pair > 0) != (op.Kind() == cigar.Equal) {
					return 0, fmt.Errorf("%c with %c is no %v", target[i], query[i], op)
				}
			}
			target, query = target[n:], query[n:]
		}
	}
	if len(target)+len(query) > 0 {
		return 0, errors.New("letters are left over")
	}
	return score, nil
}

func TestCigarsHaveTheirScoresAndExactIsNeverBeaten(t *testing.T) {
	s := seqtest.New(1)
	contigs := [][]byte{s.Repetitive(3000), bytes.ToLower(s.Letters(2000)), nil, s.Letters(90)}
	source := bytes.ToUpper(slices.Concat(contigs...))
	usual, exact := newMapper(t, mapper.Options{}, contigs...), newMapper(t, mapper.Options{Effort: aligner.Exact}, contigs...)
	guessed := 0
	for i := range 300 {
		read := s.Noisy(source[s.IntN(len(source)-100):][:s.IntN(101)], seqtest.Pick(s, 0.01, 0.05, 0.15))
		read = seqtest.Pick(s, bytes.Clone, seqtest.OtherStrand)(append(read, s.Letters(s.IntN(30)*s.IntN(2))...))
		got, best := place(t, usual, "r", read), place(t, exact, "r", read)
		for _, p := range []mapper.Placement{got, best} {
			if score, err := replay(&p, contigs[p.Contig], read); p.Aligned && (err != nil || score != p.Score) {
				t.Fatalf("read %d: %+v scores %d: %v", i, p, score, err)
			}
		}
		if best.Aligned && (!best.Optimal || got.Aligned && got.Score > best.Score || got.Optimal && got.Score != best.Score) {
			t.Fatalf("read %d: got %+v, but the best is %+v", i, got, best)
		}
		if got.Aligned && !got.Optimal {
			guessed++
		}
	}
	if guessed == 0 {
		t.Error("no read was too noisy to prove")
	}
}

func TestQualityFollowsTheMargin(t *testing.T) {
	s := seqtest.New(2)
	read := s.Letters(150)
	for differences, want := range []int{0, 20, 40, 60, 60} {
		rival := bytes.Clone(read)
		for i := range differences {
			rival[30+25*i] = s.Other(rival[30+25*i])
		}
		m := newMapper(t, mapper.Options{}, slices.Concat(s.Letters(500), read, s.Letters(500), seqtest.OtherStrand(rival), s.Letters(500)))
		if p := place(t, m, "r", read); p.Quality != want || !p.Optimal || p.Equalled != (want == 0) || want > 0 && p.TargetStart != 500 {
			t.Errorf("a rival with %d differences gives %+v, want the quality %d", differences, p, want)
		}
	}
}

func TestTiesAreSpreadByName(t *testing.T) {
	s := seqtest.New(3)
	repeat := s.Letters(600)
	var contigs [][]byte
	for range 5 {
		contigs = append(contigs, slices.Concat(s.Letters(300), repeat, s.Letters(300)))
	}
	m := newMapper(t, mapper.Options{}, contigs...)
	var singles, pairs [5]int
	for i := range 1000 {
		name := "read" + strconv.Itoa(i)
		singles[place(t, m, name, repeat[100:250]).Contig]++
		mates, err := m.MapPair(t.Context(), name, repeat[100:250], seqtest.OtherStrand(repeat[350:500]))
		if pairs[mates[0].Contig]++; err != nil || !mates[0].Proper || mates[0].Quality+mates[1].Quality > 0 {
			t.Fatalf("got %+v, %v, want a proper pair of quality 0", mates, err)
		}
	}
	if slices.Min(singles[:]) < 140 || slices.Min(pairs[:]) < 140 {
		t.Errorf("five copies got %v reads and %v pairs", singles, pairs)
	}
}

func TestAdaptersAreClippedAndStrangersUnmapped(t *testing.T) {
	s := seqtest.New(4)
	genome := s.Letters(200_000)
	adapter := bytes.Repeat([]byte{s.Other(genome[5090])}, 60)
	m := newMapper(t, mapper.Options{}, bytes.ReplaceAll(genome, []byte("T"), []byte("U")))
	if p := place(t, m, "r", slices.Concat(genome[5000:5090], adapter)); p.Cigar.String() != "90=" || p.TargetStart != 5000 || p.Score != 170 || p.Quality < 30 {
		t.Errorf("a read with an adapter gives %+v", p)
	}
	for _, length := range []int{0, 5, 36, 150, 150, 150, 2000} {
		if p := place(t, m, "r", s.Letters(length)); p.Aligned {
			t.Errorf("%d letters from elsewhere give %+v", length, p)
		}
	}
	// Every seed of this mate is spoiled.
	noisy := bytes.Clone(genome[7300:7450])
	for i := 8; i < len(noisy); i += 10 {
		noisy[i] = s.Other(noisy[i])
	}
	mates, err := m.MapPair(t.Context(), "p", genome[7000:7150], seqtest.OtherStrand(noisy))
	if err != nil || !mates[1].Proper || mates[1].TargetStart != 7300 || mates[1].Optimal {
		t.Errorf("a noisy mate gives %+v, %v", mates[1], err)
	}
	if p := place(t, m, "long", seqtest.OtherStrand(s.Noisy(genome[9000:14_000], 0.01))); !p.Reverse || p.TargetStart > 9020 || p.TargetEnd < 13_980 || p.Quality != 60 {
		t.Errorf("a long read lies from %d to %d, with the quality %d", p.TargetStart, p.TargetEnd, p.Quality)
	}
}

func TestSurvey(t *testing.T) {
	for want, read := range map[string]struct {
		length  int
		quality string
	}{"sr": {250, "#"}, "map-hifi": {9000, "?"}, "map-ont": {9000, ""}} {
		var survey mapper.Survey
		if survey.AddRead(read.length, bytes.Repeat([]byte(read.quality), read.length)); survey.Preset() != want {
			t.Errorf("%+v gives %s, want %s", read, survey.Preset(), want)
		}
	}
	var survey mapper.Survey
	for i := range 100 {
		if i < 50 && survey.MaxInsert() != 1000 {
			t.Fatalf("%d pairs give %d", i, survey.MaxInsert())
		}
		survey.AddPair([2]mapper.Placement{
			{Quality: 60, Result: aligner.Result{Aligned: true, Reverse: true, TargetEnd: 3000 + 10*i}}, {Quality: 60, Result: aligner.Result{Aligned: true}},
		})
	}
	if got := survey.MaxInsert(); got != 3750+3*500 {
		t.Errorf("got %d, want 5250", got)
	}
}

func TestRefusalsAndCancellation(t *testing.T) {
	reference, _ := mapper.NewReference([][]byte{seqtest.New(5).Letters(5000)}, 1)
	for _, options := range []mapper.Options{
		{Scoring: aligner.Scoring{Mismatch: 1, GapExtend: 1}}, {ClipPenalty: -1}, {MaxInsert: -1}, {Effort: aligner.Paper}, {UnknownPenalty: new(-1)},
	} {
		if _, err := mapper.New(reference, options); err == nil {
			t.Errorf("%+v is accepted", options)
		}
	}
	m, _ := mapper.New(reference, mapper.Options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	read := seqtest.New(5).Letters(100)
	if _, err := m.Map(ctx, "r", read); !errors.Is(err, context.Canceled) || !place(t, m, "r", read).Optimal {
		t.Errorf("a cancelled call gives %v, or spoils the next", err)
	}
	if place(t, newMapper(t, mapper.Options{}), "r", read).Aligned {
		t.Error("a read has a place in no contig")
	}
}
