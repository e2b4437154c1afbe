package seqio_test

import (
	"strings"
	"testing"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

const (
	genBankText = `LOCUS       AB000001                  14 bp    DNA     circular BCT 01-JAN-2020
DEFINITION  A plasmid from a café,
            complete sequence.
ACCESSION   AB000001
VERSION     AB000001.2  GI:12
FEATURES             Location/Qualifiers
     CDS             1..12
                     /note="a line may start with a keyword:
                     ORIGIN of replication"
ORIGIN      12 bp upstream of EcoRI
        1 acgtacgtac
       11 ggnt
//
LOCUS       second   4 aa
DEFINITION  .
VERSION     .
ORIGIN
        1 mkvl
//
`
	wantGenBank = "AB000001.2|A plasmid from a café, complete sequence|acgtacgtacggnt|\nsecond||mkvl|"

	emblText = `ID   X56734; SV 1; linear; mRNA; STD; PLN; 14 BP.
XX
DE   Clover mRNA
DE   for an enzyme
FT   source          1..14
SQ   Sequence 14 BP; 3 A; 3 C; 4 G; 3 T; 1 other;
     acgtacgtac ggnt                                                        14
//
ID   CYC_HUMAN               Reviewed;         4 AA.
SQ   SEQUENCE   4 AA;  489 MW;  8EE9689E0102506B CRC64;
     MKVL
//
`
	wantEMBL = "X56734.1|Clover mRNA for an enzyme|acgtacgtacggnt|\nCYC_HUMAN||MKVL|"

	title = "GBVRL1.SEQ          Genetic Sequence Data Bank\n     October 15 2020\n\n   2 loci, 18 bases\n\n"

	gffFeature = "a\t.\tgene\t1\t9\t.\t+\t.\tID=g1;Note=5'>3'\n"
	gffText    = "##gff-version 3\n##sequence-region a 1 14\n" + gffFeature + "###\n##FASTA\n" + cleanFASTA
)

func TestAnnotatedFiles(t *testing.T) {
	for text, want := range map[string]string{genBankText: wantGenBank, emblText: wantEMBL, gffText: wantFASTA} {
		expect(t, "clean", text, want)
		expect(t, "joined by cat", text+"\n"+text, want+"\n"+want)
		expect(t, "from Windows", "\ufeff"+strings.ReplaceAll(text, "\n", " \r\n\r\n"), want)
		expect(t, "Latin-1", strings.ReplaceAll(text, "é", "\xe9"), want)
		expect(t, "UTF-16", inUTF16(text, false), want)
		expect(t, "compressed", gzipped("# a comment\n"+text), want)
		if got, err := read(t, text, seqio.Options{Alphabet: encode.Bytes}); got != want || err != nil {
			t.Errorf("as bytes: got %q, %v", got, err)
		}
	}
	for name, test := range map[string][2]string{
		"GFF without its marks":      {gffFeature + small, wantSmall},
		"a name run into the length": {"LOCUS       NODE_1_cov_5.514 bp DNA\nDEFINITION  x\nORIGIN\n1 acgt\n//\n", "NODE_1_cov_5.51|x|acgt|"},
		"no length":                  {"LOCUS       p1\nORIGIN\nac-gt\n//", "p1||acgt|"},
		"whole but for its end":      {"LOCUS       p1 4 bp\nORIGIN\n1 acgt\n", "p1||acgt|"},
		"entries after FASTA":        {small + genBankText + small + emblText, strings.Join([]string{wantSmall, wantGenBank, wantSmall, wantEMBL}, "\n")},
		"files of a release":         {title + genBankText + title + genBankText + small + title + genBankText, strings.Join([]string{wantGenBank, wantGenBank, wantSmall, wantGenBank}, "\n")},
		"not yet submitted":          {"ID   XXX; SV 1; linear; 2 BP.\nAC   XXX;\nAC * _contig_1\nSQ\nac\n//\n", "contig_1||ac|"},
		"FASTA after an entry":       {emblText + small, wantEMBL + "\n" + wantSmall},
	} {
		expect(t, name, test[0], test[1])
	}
}

func TestFaultsInAnnotatedFiles(t *testing.T) {
	const locus = "LOCUS       p1 8 bp\n"
	for input, want := range map[string]string{
		locus + "CONTIG      join(A.1:1..8)\n//\n":        "line 1: this GenBank entry has annotation but no sequence; download it",
		locus + "ORIGIN\n1 acgt\n//\n":                    "line 1: the entry states a length of 8, but has 4 letters",
		locus + "ORIGIN\n1 acgt\n":                        `line 3: truncated: the GenBank entry that starts at line 1 has no "//" line`,
		locus + "ORIGIN\n1 acgt\n" + genBankText:          "line 4: truncated",
		locus + genBankText:                               "line 2: truncated",
		locus + "ORIGIN\n1 acgt?cgt\n//\n":                "line 3: unexpected '?'",
		"ID   P1; PRT\nSQ   Sequence 358 AA; 0123;\n//\n": "line 1: the entry states a length of 358, but has 0 letters",
		title:                                 "line 1: no entry follows this title",
		title + small:                         "line 1: no entry follows this title",
		emblText + "junk\n":                   "line 13: expected a header",
		"##gff-version 3\n" + gffFeature:      "line 1: this GFF file has features but no ##FASTA section; give the FASTA file",
		gffFeature:                            "line 1: this GFF file has features but no ##FASTA",
		small + "##gff-version 3\n" + gffText: "line 3: this GFF file has features but no ##FASTA",
		gffFeature + "##FASTA\nACGT\n" + cleanFASTA:     "line 3: expected a header that starts with '>' after ##FASTA",
		"@a\nAC\n+\nII\n" + locus + "ORIGIN\n1 a\n//\n": "line 5: expected a header that starts with '@'",
	} {
		expectError(t, input, want)
	}
}

// An entry states its length and marks its end, so no cut may pass for a shorter sequence.
func TestCutEntriesAreRefused(t *testing.T) {
	for text, whole := range map[string]string{genBankText: wantGenBank, emblText: wantEMBL} {
		for cut := 1; cut < len(text); cut++ {
			if got, err := read(t, text[:cut], seqio.Options{}); err == nil && (got == "" || !strings.HasPrefix(whole, got)) {
				t.Errorf("%q gave %q", text[:cut], got)
			}
		}
	}
}
