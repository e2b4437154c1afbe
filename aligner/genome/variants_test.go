package genome_test

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

type snp struct {
	position int
	base     byte
}

// snpsOf returns the doubt about each SNP on a target of one contig.
func snpsOf(got genome.Comparison, query *genome.Genome) map[snp]genome.Doubt {
	snps := map[snp]genome.Doubt{}
	for _, b := range got.Blocks {
		letters, at := query.Contigs()[b.Query].Letters[b.QueryStart:b.QueryEnd], b.TargetStart
		if b.Reverse {
			letters = seqtest.OtherStrand(letters)
		}
		for _, op := range b.Cigar {
			for i := 0; op.Kind() == cigar.Mismatch && i < op.Len(); i++ {
				snps[snp{at + i, letters[i]}] = b.DoubtAt(at+i, at+i+1)
			}
			dt, dq := cigar.Cigar{op}.Lengths()
			at, letters = at+dt, letters[dq:]
		}
	}
	return snps
}

func doubtsOf(got genome.Comparison, query *genome.Genome) map[genome.Doubt]int {
	counts := map[genome.Doubt]int{}
	for _, doubt := range snpsOf(got, query) {
		counts[doubt]++
	}
	return counts
}

// withRepeats returns a genome with transposons on both strands, and tandem arrays.
func (s source) withRepeats(length int) (letters []byte) {
	transposons := [][]byte{s.Letters(800), s.Letters(1500), s.Letters(5000)}
	for len(letters) < length {
		repeat, _ := s.Substituted(transposons[s.IntN(3)], 0.003)
		switch s.IntN(3) {
		case 0:
			repeat = seqtest.OtherStrand(repeat)
		case 1:
			repeat, _ = s.Substituted(bytes.Repeat(s.Letters(2+s.IntN(100)), 3+s.IntN(10)), 0.02)
		}
		letters = slices.Concat(letters, s.Letters(10_000+s.IntN(30_000)), repeat)
	}
	return letters
}

type strain struct {
	contigs    [][]byte
	snps       map[snp]bool
	structural []genome.StructuralVariant
}

// strainOf makes a draft assembly with known SNPs and, every 15 kbp or so, a structural variant,
// a run of N or a contig's end.
func (s source) strainOf(target []byte) strain {
	made, at := strain{snps: map[snp]bool{}}, 0
	var contig []byte
	for at < len(target)-30_000 {
		for range 10 {
			site := at + 50 + s.IntN(2500)
			contig = append(append(contig, target[at:site]...), s.Other(target[site]))
			made.snps[snp{site, contig[len(contig)-1]}], at = true, site+1
		}
		contig, at = append(contig, target[at:at+1000]...), at+1000
		length := 70 << s.IntN(7)
		here, event := target[at:at+length], genome.StructuralVariant{Target: genome.Region{Start: at}, Length: length}
		switch s.IntN(7) {
		case 0:
			event.Kind, at = genome.Deletion, at+length
		case 1:
			event.Kind, contig = genome.Insertion, append(contig, s.Letters(length)...)
		case 2:
			event.Kind, contig = genome.Insertion, append(contig, target[(at+len(target)/2)%(len(target)-length):][:length]...)
		case 3:
			event.Kind, contig, at = genome.Inversion, append(contig, seqtest.OtherStrand(here)...), at+length
		case 4:
			event.Kind, contig = genome.Duplication, append(contig, here...)
		case 5:
			contig, at = append(contig, bytes.Repeat([]byte("N"), length/2)...), at+length
			continue
		default:
			made.contigs, contig = append(made.contigs, seqtest.OtherStrand(contig)), nil
			continue
		}
		made.structural = append(made.structural, event)
	}
	made.contigs = append(made.contigs, append(contig, target[at:]...))
	s.Shuffle(len(made.contigs), func(i, j int) { made.contigs[i], made.contigs[j] = made.contigs[j], made.contigs[i] })
	return made
}

// sameEvent allows for a place that a short repeat leaves open.
func sameEvent(a, b genome.StructuralVariant, lengthSlack int) bool {
	return a.Kind == b.Kind && max(a.Length-b.Length, b.Length-a.Length) <= lengthSlack && max(a.Target.Start-b.Target.Start, b.Target.Start-a.Target.Start) <= 100
}

func TestStrainsWithKnownVariants(t *testing.T) {
	for seed := range uint64(6) {
		random := newSource(seed)
		target := random.withRepeats(700_000)
		truth := random.strainOf(target)
		query := index(t, truth.contigs...)
		got := compare(t, index(t, target), query)
		found := 0
		for snp, doubt := range snpsOf(got, query) {
			if doubt == genome.Trusted && !truth.snps[snp] {
				t.Errorf("seed %d: a false SNP at %d", seed, snp.position)
			} else if doubt == genome.Trusted {
				found++
			}
		}
		if 100*found < 99*len(truth.snps) || found != got.TrustedSNPs {
			t.Errorf("seed %d: %d of %d SNPs, but %d are counted", seed, found, len(truth.snps), got.TrustedSNPs)
		}
		if len(got.Structural) != len(truth.structural) {
			t.Errorf("seed %d: %d structural variants, want %d", seed, len(got.Structural), len(truth.structural))
		}
		for _, want := range truth.structural {
			if !slices.ContainsFunc(got.Structural, func(v genome.StructuralVariant) bool { return sameEvent(want, v, 10) && v.Doubt == genome.Trusted }) {
				t.Errorf("seed %d: no %v of %d letters at %d", seed, want.Kind, want.Length, want.Target.Start)
			}
		}
	}
}

func TestShortInversionsGiveNoSNPs(t *testing.T) {
	for seed := range uint64(150) {
		random, length := newSource(seed), 45+3*int(seed)
		left, middle, right := random.Letters(2000), random.Letters(length), random.Letters(2000)
		got := compare(t, index(t, slices.Concat(left, middle, right)), index(t, slices.Concat(left, seqtest.OtherStrand(middle), right)))
		if got.SNPs+got.Indels > 0 || got.Inversions != 1 || len(got.Structural) != 1 || got.Structural[0].Kind != genome.Inversion {
			t.Errorf("%d letters: %d SNPs, %d indels, %d inversions, %+v", length, got.SNPs, got.Indels, got.Inversions, got.Structural)
		}
	}
}

func TestInversionBetweenInvertedRepeats(t *testing.T) {
	random := newSource(20)
	for _, lengths := range [][2]int{{5000, 100}, {5000, 1000}, {25_000, 2000}, {1000, 30_000}} {
		repeat, middle := random.Letters(lengths[0]), random.Letters(lengths[1])
		ahead, behind := slices.Concat(random.Letters(10_000), repeat), slices.Concat(seqtest.OtherStrand(repeat), random.Letters(10_000))
		got := compare(t, index(t, slices.Concat(ahead, middle, behind)), index(t, slices.Concat(ahead, seqtest.OtherStrand(middle), behind)))
		expect(t, got, counts{blocks: 3, inversions: 1})
		near(t, "the aligned share", got.TargetAligned, 1, 1e-3)
	}
}

func TestSimpleRepeatsKeepTheirDiagonal(t *testing.T) {
	random := newSource(21)
	for _, unit := range []string{"A", "C", "AT", "CA", "CAG", "TTAGGG", string(random.Letters(23)), string(random.Letters(171))} {
		array := bytes.Repeat([]byte(unit), 12_000/len(unit))
		changed, snps := slices.Clone(array), 0
		for at := 50; at < len(array)-50; at += 20 + random.IntN(160) {
			changed[at], snps = random.Other(changed[at]), snps+1
		}
		left, right := random.Letters(3000), random.Letters(3000)
		t.Run(fmt.Sprintf("%.10s", unit), func(t *testing.T) {
			expect(t, compare(t, index(t, slices.Concat(left, array, right)), index(t, slices.Concat(left, changed, right))), counts{blocks: 1, snps: snps})
			// With no unique letters to lead into it, an array must still be found.
			for _, query := range [][]byte{array, seqtest.OtherStrand(array), changed} {
				got, err := newComparer(t, genome.Options{MinShared: 0.1}).Compare(t.Context(), index(t, array), index(t, query))
				if err != nil || got.TargetAligned < 0.95 || got.Identity < 0.985 || got.Inversions > 0 {
					t.Errorf("alone, %.3f aligns at an identity of %.3f with %d inversions; error %v", got.TargetAligned, got.Identity, got.Inversions, err)
				}
			}
		})
	}
}

func TestTandemArraysGainAndLoseUnits(t *testing.T) {
	for seed := range uint64(40) {
		random := newSource(seed)
		unit, units := random.Letters(20+random.IntN(150)), make([][]byte, 20+random.IntN(30))
		for i := range units {
			units[i], _ = random.Substituted(unit, 0.04)
		}
		// One run of units is gone and, far from it, another is doubled.
		n, lost, doubled := len(units), 1+random.IntN(4), 1+random.IntN(4)
		changed := slices.Concat(units[:2], units[2+lost:n-2], units[n-2-doubled:])
		left, right := random.Letters(3000), random.Letters(3000)
		target, query := slices.Concat(left, slices.Concat(units...), right), slices.Concat(left, slices.Concat(changed...), right)
		got := compare(t, index(t, target), index(t, query))
		if got.TrustedSNPs > 0 || got.SNPs > 1 || got.Inversions > 0 {
			t.Errorf("seed %d: %d trusted SNPs of %d and %d inversions in %d blocks", seed, got.TrustedSNPs, got.SNPs, got.Inversions, len(got.Blocks))
		}
	}
}

func TestDoubts(t *testing.T) {
	random := newSource(22)
	repeat := random.Letters(1500)
	paralog := slices.Clone(repeat)
	paralog[700] = random.Other(paralog[700])
	target := slices.Concat(random.Letters(100_000), repeat, random.Letters(100_000), paralog, random.Letters(100_000))
	// changed returns part of the target with a SNP at each of some offsets into it.
	changed := func(start, end int, offsets ...int) []byte {
		letters := slices.Clone(target[start:end])
		for _, at := range offsets {
			letters[at] = seqtest.OtherStrand(letters[at : at+1])[0]
		}
		return letters
	}
	for name, c := range map[string]struct {
		contigs [][]byte
		want    map[genome.Doubt]int
	}{
		"a cluster":                 {[][]byte{changed(0, 300_000, 5000, 9000, 9011, 9023, 9030, 9044, 9052, 9067, 9080)}, map[genome.Doubt]int{genome.Trusted: 9}},
		"a cluster without a flank": {[][]byte{changed(0, 9130, 5000, 9000, 9011, 9023, 9030, 9044, 9052, 9067, 9080), target[20_000:]}, map[genome.Doubt]int{genome.Trusted: 1, genome.Dense: 8}},
		"rival contigs":             {[][]byte{changed(0, 51_000, 50_200, 50_500), changed(50_000, 90_000, 500, 700)}, map[genome.Doubt]int{genome.Trusted: 1, genome.Repeat: 1}},
		"a rival that is passed":    {[][]byte{changed(0, 90_000, 50_200), changed(50_000, 51_000, 500, 700)}, map[genome.Doubt]int{genome.Trusted: 1}},
		"contigs that overlap":      {[][]byte{changed(0, 6077, 6067), changed(6000, 12_000, 67)}, map[genome.Doubt]int{genome.Trusted: 1}},
		"pairs in a row":            {[][]byte{changed(0, 300_000, 5000, 5001, 5010, 5011, 5020, 5021)}, map[genome.Doubt]int{genome.Trusted: 6}},
		"a contig's ends":           {[][]byte{changed(1000, 90_000, 12, 40, 88_960, 88_985)}, map[genome.Doubt]int{genome.Trusted: 2, genome.BlockEnd: 2}},
		"a spanned repeat":          {[][]byte{slices.Concat(target[:100_000], paralog, target[101_500:])}, map[genome.Doubt]int{genome.Trusted: 1}},
		"a collapsed repeat":        {[][]byte{slices.Concat(target[:100_000], paralog)}, map[genome.Doubt]int{genome.Repeat: 1}},
		"a repeat's contig":         {[][]byte{target[:90_000], changed(100_000, 101_500, 300)}, map[genome.Doubt]int{genome.Repeat: 1}},
		"off the backbone":          {[][]byte{slices.Concat(target[:40_000], changed(250_000, 250_400, 200), target[40_000:90_000])}, map[genome.Doubt]int{genome.OffRoute: 1}},
		"a short contig":            {[][]byte{target[:90_000], changed(250_000, 250_400, 200)}, map[genome.Doubt]int{genome.Trusted: 1}},
		"a piece moved whole":       {[][]byte{slices.Concat(target[:40_000], changed(60_000, 65_000, 200), target[40_000:60_000], target[65_000:])}, map[genome.Doubt]int{genome.Trusted: 1}},
	} {
		query := index(t, c.contigs...)
		if got := doubtsOf(compare(t, index(t, target), query), query); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
	for _, divergence := range []float64{0.001, 0.01, 0.05, 0.15} {
		query, _ := random.Substituted(target, divergence)
		if got := compare(t, index(t, target), index(t, query)); 1000*got.TrustedSNPs < 995*got.SNPs {
			t.Errorf("evenly %g apart, only %d of %d SNPs are trusted", divergence, got.TrustedSNPs, got.SNPs)
		}
	}
}

func TestMisplacedRepeatIsNoInversion(t *testing.T) {
	random := newSource(23)
	a, b, c, transposon := random.Letters(20_000), random.Letters(20_000), random.Letters(20_000), random.Letters(5000)
	// Both have two copies, and share the place of one.
	got := compare(t, index(t, slices.Concat(a, transposon, b, c, transposon)), index(t, slices.Concat(a, b, seqtest.OtherStrand(transposon), c, transposon)))
	if kinds := kindsOf(got); got.Inversions != 0 || kinds != "DEL INS" {
		t.Errorf("%d inversions, and %s", got.Inversions, kinds)
	}
}

func kindsOf(got genome.Comparison) (kinds string) {
	for i, v := range got.Structural {
		if kinds += " "[:min(i, 1)] + v.Kind.String(); v.Doubt != genome.Trusted {
			kinds += ":" + v.Doubt.String()
		}
	}
	return kinds
}

func TestStructuralKinds(t *testing.T) {
	random := newSource(24)
	part := random.Letters
	a, b, c, d, plasmid, unit := part(30_000), part(25_000), part(3000), part(30_000), part(8000), part(300)
	chromosome, gap := slices.Concat(a, b, c, unit, d), bytes.Repeat([]byte("N"), 100)
	join := slices.Concat[[]byte]
	for _, c := range []struct {
		name, want string
		query      [][]byte
	}{
		{"rotation", "", [][]byte{join(c, unit, d, a, b), join(plasmid[300:], plasmid[:300])}},
		{"a rotated other strand", "", [][]byte{seqtest.OtherStrand(join(d, a, b, c, unit))}},
		{"letters missing between contigs", "", [][]byte{a, d}},
		{"scaffold gaps", "", [][]byte{join(a, gap, c, gap, unit, d[:1000], gap, d[500:])}},
		{"contigs strung together", "", [][]byte{join(d[:20_000], gap, seqtest.OtherStrand(a), gap, plasmid[2000:], gap, b)}},
		{"an insertion between short direct repeats", "INS", [][]byte{join(a, b[:32], part(5000), b, c, unit, d)}},
		{"a deletion", "DEL", [][]byte{join(a, c, unit, d)}},
		{"an insertion with a gap inside", "INS", [][]byte{join(a, part(2000), gap, part(2000), b)}},
		{"a replacement", "DEL INS", [][]byte{join(a, b, part(500), unit, d)}},
		{"a diverged stretch", "DEL:Diverged INS:Diverged", [][]byte{join(a, b, part(3010), unit, d)}},
		{"five copies", "DUP", [][]byte{join(a, b, c, bytes.Repeat(unit, 5), d)}},
		{"a long duplication", "DUP", [][]byte{join(a, b, b, c, unit, d)}},
		{"an inversion in two contigs", "INV", [][]byte{join(a, seqtest.OtherStrand(b[10_000:])), join(seqtest.OtherStrand(b[:10_000]), c, unit, d)}},
		{"an inversion within one", "INV INV", [][]byte{join(a, seqtest.OtherStrand(join(b[:10_000], seqtest.OtherStrand(b[10_000:11_000]), b[11_000:])), c, unit, d)}},
		{"an inversion beside a deletion", "INV DEL", [][]byte{join(a, seqtest.OtherStrand(b), unit, d)}},
		{"inversions side by side", "INV INV", [][]byte{join(a, seqtest.OtherStrand(b[:800]), seqtest.OtherStrand(b[800:1600]), b[1600:], c, unit, d)}},
		{"long ones with new letters between", "INV INS INV", [][]byte{join(a, seqtest.OtherStrand(b), part(500), seqtest.OtherStrand(c), unit, d)}},
		{"new letters at a join", "BND INS", [][]byte{join(a, part(500), seqtest.OtherStrand(b[10_000:]))}},
		{"half an inversion", "BND", [][]byte{join(a, seqtest.OtherStrand(b[10_000:]))}},
		{"a transposition", "BND BND BND", [][]byte{join(a, c, b, unit, d)}},
		{"a plasmid in the chromosome", "BND BND", [][]byte{join(a, plasmid[3000:], plasmid[:3000], b, c, unit, d)}},
	} {
		if got := kindsOf(compare(t, index(t, chromosome, plasmid), index(t, c.query...))); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestInversionAcrossTheQuerysOrigin(t *testing.T) {
	random := newSource(27)
	a, b, c := random.Letters(30_000), random.Letters(20_000), random.Letters(30_000)
	inverted := seqtest.OtherStrand(b)
	rotated := slices.Concat(inverted[8000:], random.Letters(30), c, a, random.Letters(30), inverted[:8000])
	target := index(t, slices.Concat(a, b, c))
	for _, letters := range [][]byte{rotated, seqtest.OtherStrand(rotated)} {
		query := index(t, letters)
		got := compare(t, target, query).Structural
		if len(got) != 1 || got[0].Kind != genome.Inversion {
			t.Fatalf("got %+v, want one inversion", got)
		}
		if alt := got[0].Letters(target, query); len(alt) > len(b)+100 || !bytes.Contains(alt, inverted[20:len(b)-20]) {
			t.Errorf("the inversion has %d letters, which are not the %d inverted ones", len(alt), len(b))
		}
	}
}

// A short contig that is a repeat's exact copy says nothing against one with unique letters.
func TestCopyOfRepeatIsNoRival(t *testing.T) {
	random := newSource(28)
	a, b, c, unique, repeat := random.Letters(30_000), random.Letters(30_000), random.Letters(30_000), random.Letters(700), random.Letters(400)
	changed := slices.Concat(unique, repeat)
	changed[1000] = random.Other(changed[1000])
	target := index(t, slices.Concat(a, unique, repeat, b, repeat, c))
	got := compare(t, target, index(t, a, changed, b, repeat, c))
	if got.SNPs != 1 || got.TrustedSNPs != 1 {
		t.Errorf("got %d SNPs, %d of them trusted, want 1 and 1", got.SNPs, got.TrustedSNPs)
	}
}

func TestStructuralCoordinates(t *testing.T) {
	random := newSource(25)
	// The ends of the parts leave each breakpoint only one place.
	part := func(first byte, n int, last byte) []byte {
		return slices.Concat([]byte{first}, random.Letters(n-2), []byte{last})
	}
	a, lost, b, added, c := part('A', 5000, 'A'), part('C', 200, 'C'), part('A', 5000, 'A'), part('C', 300, 'C'), part('A', 5000, 'A')
	doubled, d, inverted, e := part('C', 400, 'C'), part('A', 5000, 'A'), part('C', 500, 'C'), part('A', 5000, 'A')
	other := part('C', 30_000, 'C')
	other[14_999], other[15_000] = 'C', 'A'
	target := index(t, other, slices.Concat(a, lost, b, c, doubled, d, inverted, e, part('T', 20_000, 'T')))
	query := slices.Concat(a, b, added, c, doubled, doubled, d, seqtest.OtherStrand(inverted), e, other[15_000:])
	region := func(contig, start, end int) genome.Region {
		return genome.Region{Contig: contig, Start: start, End: end}
	}
	for flipped, letters := range [][]byte{query, seqtest.OtherStrand(query)} {
		on := func(start, end int) genome.Region {
			return []genome.Region{region(0, start, end), region(0, len(query)-end, len(query)-start)}[flipped]
		}
		want := []genome.StructuralVariant{
			{Kind: genome.Join, Target: region(0, 15_000, 15_001), Query: on(26_600, 26_600), Breakends: [2]genome.Breakend{{Position: 15_000}, {Contig: 1, Position: 26_099, KeepsLeft: true}}},
			{Kind: genome.Deletion, Target: region(1, 5000, 5200), Query: on(5000, 5000), Length: 200},
			{Kind: genome.Insertion, Target: region(1, 10_200, 10_200), Query: on(10_000, 10_300), Length: 300},
			{Kind: genome.Duplication, Target: region(1, 15_200, 15_600), Query: on(15_300, 15_700), Length: 400},
			{Kind: genome.Inversion, Target: region(1, 20_600, 21_100), Query: on(21_100, 21_600), Length: 500},
		}
		for i := range want {
			if want[i].Reverse = flipped == 1; i > 0 {
				want[i].Replaced = want[i].Target
			}
			if want[i].Kind == genome.Duplication {
				want[i].Replaced.End = want[i].Replaced.Start
			}
		}
		if got := compare(t, target, index(t, letters)).Structural; !slices.Equal(got, want) {
			t.Errorf("got\n%+v, want\n%+v", got, want)
		}
	}
}

func TestBasesBetweenUnknownRunsAreKept(t *testing.T) {
	random := newSource(26)
	target := random.Letters(12_000)
	query, known, snps := slices.Clone(target), len(target), 0
	mask := func(start, length int) int {
		copy(query[start:], bytes.Repeat([]byte("N"), length))
		known -= length
		return start + length
	}
	at := mask(3000, 200)
	for _, fragment := range []int{1, 5, 16, 30, 49, 80, 199, 300} {
		if fragment > 10 {
			query[at+fragment/2], snps = random.Other(query[at+fragment/2]), snps+1
		}
		at = mask(at+fragment, 10+random.IntN(300))
	}
	mask(20, 100)
	mask(len(target)-130, 100)
	for _, query := range [][]byte{query, seqtest.OtherStrand(query)} {
		got := compare(t, index(t, target), index(t, query))
		near(t, "the aligned letters", got.TargetAligned*float64(len(target)), float64(known), 0.5)
		if got.TrustedSNPs != snps || got.SNPs != snps || len(got.Structural) > 0 {
			t.Errorf("%d SNPs and %d trusted, want %d; %+v", got.SNPs, got.TrustedSNPs, snps, got.Structural)
		}
	}
}

func TestByContig(t *testing.T) {
	random := newSource(27)
	chromosome, plasmid := random.Letters(20_000), random.Letters(3000)
	part := slices.Clone(chromosome[:5000])
	part[2500] = random.Other(part[2500])
	target, query := index(t, plasmid, chromosome), index(t, part, nil, slices.Concat(chromosome[5000:], random.Letters(5000)))
	got := compare(t, target, query)
	targets, queries := got.ByContig(target, query)
	want := []genome.ContigSummary{
		{Partner: -1}, {Aligned: 1, Identity: 19_999.0 / 20_000, Partner: 2},
		{Aligned: 1, Identity: 4999.0 / 5000, Partner: 1}, {Partner: -1}, {Aligned: 0.75, Identity: 1, Partner: 1},
	}
	if got := slices.Concat(targets, queries); !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestIndelsAreLeftmost(t *testing.T) {
	random := newSource(26)
	left, right, element := append(random.Letters(5000), 'A'), append([]byte("T"), random.Letters(5000)...), slices.Concat([]byte("G"), random.Letters(900), []byte("C"))
	for n := range 30 {
		site := random.Letters(n)
		short, long := index(t, slices.Concat(left, site, right)), index(t, slices.Concat(left, site, element, site, right))
		for _, got := range []genome.Comparison{compare(t, short, long), compare(t, long, short)} {
			if len(got.Structural) != 1 || got.Structural[0].Target.Start != len(left) {
				t.Errorf("with %d letters twice: %+v", n, got.Structural)
			}
		}
	}
}

func TestShuffledUnitsAreOnlyAChangeInLength(t *testing.T) {
	random := newSource(27)
	left, unit, right := random.Letters(20_000), random.Letters(5000), random.Letters(20_000)
	var units [][]byte
	for range 16 {
		changed, _ := random.Substituted(unit, 0.01)
		units = append(units, changed)
	}
	got := compare(t, index(t, slices.Concat(left, slices.Concat(units...), right)),
		index(t, slices.Concat(left, slices.Concat(units[:2]...), slices.Concat(units[9:13]...), slices.Concat(units[3:7]...), slices.Concat(units[13:]...), right)))
	lost := 0
	for _, v := range got.Structural {
		if lost += v.Length; v.Kind != genome.Deletion {
			t.Errorf("%+v", v)
		}
	}
	near(t, "the loss", float64(lost), 15_000, 60)
}

func TestSmallInputs(t *testing.T) {
	random := newSource(28)
	virus := random.Letters(8000)
	target := index(t, virus)
	for range 50 {
		at := random.IntN(len(virus) - 300)
		fragment, _ := random.Substituted(virus[at:at+300], 0.14)
		if got := compare(t, target, index(t, seqtest.OtherStrand(fragment))); got.QueryAligned < 0.5 {
			t.Errorf("only %.2f of the fragment at %d is aligned", got.QueryAligned, at)
		}
		if got := compare(t, target, index(t, random.Letters(300))); len(got.Blocks) > 0 {
			t.Errorf("random letters have the blocks %+v", got.Blocks)
		}
	}
	host := slices.Clone(virus)
	host[3200], host[6100] = random.Other(host[3200]), random.Other(host[6100])
	if got := compare(t, index(t, virus[3000:3450], virus[6000:6450]), index(t, host)); got.TrustedSNPs != 2 || got.Known != 1 || len(got.Structural) > 0 {
		t.Errorf("on two genes: %+v", got)
	}
}

func TestInterspersedRepeatsMakeNoRelatives(t *testing.T) {
	random := newSource(29)
	element := random.Letters(300)
	var letters [2][]byte
	for i := range 600 {
		diverged, _ := random.Substituted(element, 0.04)
		letters[i%2] = slices.Concat(letters[i%2], random.Letters(200+random.IntN(1500)), [][]byte{diverged, seqtest.OtherStrand(diverged)}[random.IntN(2)])
	}
	got, err := newComparer(t, genome.Options{MinShared: 0.1}).Compare(t.Context(), index(t, letters[0]), index(t, letters[1]))
	if err != nil || len(got.Blocks) > 0 {
		t.Errorf("%d blocks, %.2f aligned: %v", len(got.Blocks), got.TargetAligned, err)
	}
}
