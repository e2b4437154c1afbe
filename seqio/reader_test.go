package seqio_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// show spells records as name|description|letters|qualities, a line each.
func show(records []seqio.Record) string {
	var lines []string
	for _, r := range records {
		lines = append(lines, fmt.Sprintf("%s|%s|%s|%s", r.Name, r.Description, r.Letters, r.Quality))
	}
	return strings.Join(lines, "\n")
}

// read also checks that the result does not depend on how the input arrives.
func read(t *testing.T, input string, options seqio.Options) (string, error) {
	t.Helper()
	records, err := seqio.NewReader(strings.NewReader(input), "in", options).ReadAll()
	options.GapsDropped = nil
	trickled, trickledErr := seqio.NewReader(iotest.OneByteReader(strings.NewReader(input)), "in", options).ReadAll()
	if show(records) != show(trickled) || (err == nil) != (trickledErr == nil) {
		t.Errorf("%.60q: %.60q, %v at once, but %.60q, %v byte by byte", input, show(records), err, show(trickled), trickledErr)
	}
	return show(records), err
}

func expect(t *testing.T, name, input, want string) {
	t.Helper()
	if got, err := read(t, input, seqio.Options{}); got != want || err != nil {
		t.Errorf("%s: got %.200q, %v; want %.200q", name, got, err, want)
	}
}

func expectError(t *testing.T, input, want string) {
	t.Helper()
	if got, err := read(t, input, seqio.Options{}); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%.60q: got %.60q, %v; want the error %q", input, got, err, want)
	}
}

func inUTF16(text string, bigEndian bool) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		encoded = append(encoded, byte(unit), byte(unit>>8))
	}
	return string(encoded)
}

const (
	cleanFASTA = ">a café au lait\nACGTACGTAC\nGGTT\n>b\nMKVL*\n"
	wantFASTA  = "a|café au lait|ACGTACGTACGGTT|\nb||MKVL*|"
	cleanFASTQ = "@a café au lait\nACGTAC\n+\n@+!~II\n@b\nGG\n+\n+@\n"
	wantFASTQ  = "a|café au lait|ACGTAC|@+!~II\nb||GG|+@"
)

func TestWaysOfSavingText(t *testing.T) {
	replacing := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	for name, save := range map[string]func(string) string{
		"clean":            strings.Clone,
		"BOM":              func(s string) string { return "\ufeff" + s },
		"BOM after cat":    replacing(">b", "\ufeff>b", "@b", "\ufeff@b"),
		"UTF-16LE":         func(s string) string { return inUTF16("\ufeff"+s, false) },
		"UTF-16BE":         func(s string) string { return inUTF16("\ufeff"+s, true) },
		"UTF-16LE, no BOM": func(s string) string { return inUTF16(s, false) },
		"UTF-16BE, no BOM": func(s string) string { return inUTF16(s, true) },
		"CRLF":             replacing("\n", "\r\n"),
		"CR":               replacing("\n", "\r"),
		"CR CR LF":         replacing("\n", "\r\r\n"),
		"no final newline": strings.TrimSpace,
		"DOS end of file":  func(s string) string { return s + "\x1a" },
		"blank lines":      func(s string) string { return "\n \n" + strings.ReplaceAll(s, "\n", "\n\n") },
		"trailing blanks":  replacing("\n", " \t\n"),
		"indented":         replacing("\n", "\n  "),
		"comments":         func(s string) string { return "; made by hand\n" + s + ";end\n" },
		"space after mark": replacing(">", "> ", "@a", "@ a"),
		"wide gap in head": replacing("a c", "a   c"),
		"Latin-1":          replacing("é", "\xe9"),
		"spaced letters":   replacing("CGT", " C\tG\u00a0T "),
	} {
		expect(t, name, save(cleanFASTA), wantFASTA)
		expect(t, name, save(cleanFASTQ), wantFASTQ)
	}
}

func TestRecordForms(t *testing.T) {
	for name, test := range map[string][2]string{
		"nothing":                {"", ""},
		"only blanks":            {"\n\n;x\n", ""},
		"empty sequences":        {">a\n>b\n\n>c", "a|||\nb|||\nc|||"},
		"no name":                {">a\nA\n>\nC\n", "a||A|\nunnamed_2||C|"},
		"case and U are kept":    {">a\nacgU\n", "a||acgU|"},
		"comment in a record":    {">a\n;x\nAC\n;y\nGT\n", "a||ACGT|"},
		"GenBank numbers":        {">a\n   1 acgt acgt\n   9 gg\n", "a||acgtacgtgg|"},
		"EMBL numbers":           {">a\n  MKV LQE   6\n  FF   8\n", "a||MKVLQEFF|"},
		"ruler line":             {">a\n10 20\nACGT\n", "a||ACGT|"},
		"bits":                   {">a\n0101 11\n0\n", "a||0101110|"},
		"hexadecimal":            {">a\n3fe9-7\n12\n", "a||3fe9-712|"},
		"text":                   {">a\nHello, world!\n", "a||Hello,world!|"},
		"control in header":      {">a\x01b\x00c\td\nA\n", "a|b c\td|A|"},
		"wrapped FASTQ":          {"@a\nAC\nGT\nA\n+\n@I\n+I\n@\n@b\nA\n+\n@\n", "a||ACGTA|@I+I@\nb||A|@"},
		"repeated titles":        {"@a d\nA\n+a d\nI\n@b d\nA\n+b\nI\n", "a|d|A|I\nb|d|A|I"},
		"empty reads":            {"@a\n\n+\n\n@b\n+\n@c\n\n+", "a|||\nb|||\nc|||"},
		"gaps in FASTQ":          {"@a\nA.C-\n+\n1234\n", "a||ANC|123"},
		"uncalled letters":       {"@a\n..A.\n+\n1234\n@b\n.\n+\n1\n@c\nME.L\n+\n1234\n", "a||NNAN|1234\nb||N|1\nc||MEXL|1234"},
		"comments above headers": {"# one\n#\n>a\nAC\n\n# two > 1\n\n;x\n#three\n>b\n#\n>c\nGT\n###\n", "a||AC|\nb|||\nc||GT|"},
		"a comment above FASTQ":  {"# run 1\n@a\nA\n+\n#\n", "a||A|#"},
		"# in text":              {">a\nHello!\n#1\n>b\n#2\nHello\n", "a||Hello!#1|\nb||#2Hello|"},
		"bits in FASTQ":          {"@a\n0110\n+\n1234\n", "a||0110|1234"},
		"only gaps":              {">a\n--..\n", "a|||"},
		"a header like a read":   {">a\nAC\n>@b\nGT\n", "a||AC|\n@b||GT|"},
	} {
		expect(t, name, test[0], test[1])
	}
}

func TestOligosAsSuppliersPrintThem(t *testing.T) {
	for text, want := range map[string]string{
		"5'-ACGT-3'": "ACGT", "5′ - ACG TAC - 3′": "ACGTAC", "5’acgu3’": "acgu", "/5Phos/ACGT": "ACGT",
		"AC[A/G]T(c/t)[A/C/G/T]": "ACRTYN", "5'-/5Phos/ACNT\nGG/3Phos/-3'": "ACNTGG",
	} {
		expect(t, text, ">a\n"+text+"\n>b\nAC\n", "a||"+want+"|\nb||AC|")
	}
}

func TestOneOddRecordDoesNotBecomeBytes(t *testing.T) {
	for input, want := range map[string]string{
		">a\n3'-ACGTACGTAC-5'\n":                                            "line 2: unexpected '3'",
		">a\n/56-FAM/ACGTACGTACGT/3BHQ_1/\n":                                "line 2: unexpected '/'",
		">a\nACGTAC[A/-]GTACGT\n":                                           "line 2: unexpected '['",
		">a\nACGTACGT\n>b\n[Btn]ACG\n":                                      "line 4: unexpected '['",
		">a\n" + strings.Repeat("MKVLE", 8) + "\nSent from my phone, ok?\n": "line 3: unexpected ','",
	} {
		expectError(t, input, want)
	}
}

func TestLongLines(t *testing.T) {
	// biogo drops an unterminated last line that is a multiple of its buffer's size.
	for _, n := range []int{4095, 4096, 8185, 8186, 8187, 8190, 8191, 8192, 65533, 65536, 300_000} {
		letters := strings.Repeat("ACGTT", n)[:n]
		expect(t, "FASTA", ">a\n"+letters, "a||"+letters+"|")
		expect(t, "FASTQ", "@a\n"+letters+"\n+\n"+letters, "a||"+letters+"|"+letters)
		expect(t, "header", ">"+letters+"\nAC", letters+"||AC|")
	}
}

func TestAllQualitiesPassThrough(t *testing.T) {
	var qualities []byte
	for q := byte('!'); q <= '~'; q++ {
		qualities = append(qualities, q)
	}
	letters := strings.Repeat("A", len(qualities))
	expect(t, "qualities", fmt.Sprintf("@a\n%s\n+\n%s\n", letters, qualities), fmt.Sprintf("a||%s|%s", letters, qualities))
}

func TestBytesKeepsAllButWhiteSpace(t *testing.T) {
	random := seqtest.New(1)
	letters := []byte(";-.12\u00a0\u0085\u2003\u3000")
	for len(letters) < 40_000 {
		if b := byte(random.Uint32()); !bytes.ContainsRune([]byte(" \t\n\v\f\r"), rune(b)) {
			letters = append(letters, b, '>')
		}
	}
	got, err := read(t, ">a\n"+string(letters)+"\n", seqio.Options{Alphabet: encode.Bytes})
	if want := "a||" + string(letters) + "|"; got != want || err != nil {
		t.Errorf("got %d bytes, %v; want %d", len(got), err, len(want))
	}
}

func TestGapsAreReportedOnce(t *testing.T) {
	var told []string
	options := seqio.Options{GapsDropped: func(file string, line int) { told = append(told, fmt.Sprint(file, ":", line)) }}
	if _, err := read(t, "@a\nA.\n+\nII\n", options); err != nil || told != nil {
		t.Errorf("an uncalled base gave %v, and was told of as a gap at %v", err, told)
	}
	got, err := read(t, ">a\nAC\nG-T\n>b\nM.KL\n", options)
	if got != "a||ACGT|\nb||MKL|" || err != nil || fmt.Sprint(told) != "[in:3]" {
		t.Errorf("got %q, %v, told of %v", got, err, told)
	}
}

func TestMalformedInput(t *testing.T) {
	const one = "@a\nACGT\n+\nIIII\n"
	for input, want := range map[string]string{
		"My sequences\n>a\nAC\n":               `in: line 1: not FASTA or FASTQ: expected a header that starts with '>' or '@', found "My sequences"`,
		"\nACGT\n":                             "line 2: not FASTA or FASTQ",
		"CRAM\x03\x00":                         "line 1: not FASTA or FASTQ: this looks like CRAM; convert it with samtools view -b",
		">a\nACGTACGTACGT\n#b\nACGTACGTACGT\n": "line 3: unexpected '#'",
		one + "#III\n":                         "line 5: expected a header",
		">a\nAC\nGT>b\nAC\n":                   "line 3: unexpected '>'",
		">a\nAC\n" + one:                       "line 3: unexpected '@'",
		">a\nMKVL\x00\x00\x00\n":               "line 2: unexpected byte 0x00",
		">a\nACGTACGTAC\nAC3GT\n":              "line 3: unexpected '3'",
		">a\nACGTACGTACACGTACGTACGT\n//":       "line 3: unexpected '/'",
		one + "@b":                             "line 5: truncated",
		one + "@b\nAC":                         "line 6: truncated",
		one + "@b\nAC\n+\n":                    "line 7: truncated: 0 qualities for 2 letters",
		one + "@b\nAC\n+\nI":                   "line 8: truncated: 1 qualities for 2 letters",
		one + "junk\n" + one:                   `line 5: expected a header that starts with '@', found "junk"`,
		one + ">b\nAC\n":                       "line 5: expected a header that starts with '@'",
		"@b\nAC\n" + one:                       "line 3: a header comes before the '+' line",
		"@a\nAC\n+b\nII\n":                     "line 3: the '+' line does not repeat",
		"@a\nAC\n+\nIII\n":                     "line 4: 3 qualities for 2 letters",
		"@a\nAC\n+\nI\n" + one:                 "line 4: 1 qualities for 2 letters",
		"@a\nACG\n+\nI I\n":                    "line 4: ' ' is not a quality",
		"@a\nACGTACGTA\n+\nIIIIIIII\x7f":       "line 4: byte 0x7f is not a quality",
		"@a\nEF\xe9\n+\nIII\n":                 "FASTQ letters are printable ASCII",
		"@a\r\nAC\r\n+\r\nII\r\n\r\nxx\r":      "line 6: expected a header",
	} {
		expectError(t, input, want)
	}
	if _, err := read(t, ">a\n0101\nAC\n>b\nEFIL?\n", seqio.Options{Alphabet: encode.Protein}); err == nil || !strings.Contains(err.Error(), "line 5: unexpected '?'") {
		t.Errorf("a stray in protein gave %v", err)
	}
}

// endless is a line that never ends.
type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, strings.Repeat("A", len(p))), nil }

func TestLimits(t *testing.T) {
	for start, want := range map[string]string{
		">":         "line 1: the header is longer than the limit of 16 MiB",
		">a\nAC\n":  "line 3: the sequence that starts at line 1 is longer than the limit of 1000 letters",
		"@a\n":      "line 2: the sequence that starts at line 1 is longer than the limit of 1000 letters",
		"no header": "line 1: not FASTA or FASTQ",
	} {
		reader := seqio.NewReader(io.MultiReader(strings.NewReader(start), endless{}), "in", seqio.Options{})
		reader.SetMaxLetters(1000)
		if _, err := reader.Read(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", start, err, want)
		}
	}
}

func TestLimitIsSeenAheadInAFile(t *testing.T) {
	const lines, width = 20_000, 50
	path := filepath.Join(t.TempDir(), "in")
	sequence := strings.Repeat(strings.Repeat("A", width)+"\r\n", lines)
	for text, fits := range map[string]bool{
		">a\n" + sequence + ">b\n" + sequence:                   true,
		">a\n" + sequence + strings.Repeat("\n", 1<<17):         true,
		"@a\n" + sequence + "+\n" + sequence:                    true,
		inUTF16(">a\n"+sequence, false):                         true,
		">a\n" + sequence + "A\n" + strings.Repeat("\n", 1<<17): false,
	} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		file, err := os.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		reader := seqio.NewReader(file, "in", seqio.Options{})
		reader.SetMaxLetters(lines * width)
		_, err = reader.ReadAll()
		fault, _ := errors.AsType[*seqio.Error](errors.Join(err, file.Close()))
		if fits != (err == nil) || !fits && fault.Line > lines/2 {
			t.Errorf("%.20q, of %d bytes: %v", text, len(text), err)
		}
	}
}

func TestTextReader(t *testing.T) {
	const text, want = "\ufeff@HD\tVN:1.6\r\né\rend", "@HD\tVN:1.6\né\nend"
	for _, data := range []string{text, inZstd(text), gzipped(inUTF16(text, true)), inUTF16(text, false)} {
		if err := iotest.TestReader(seqio.NewTextReader(iotest.OneByteReader(strings.NewReader(data))), []byte(want)); err != nil {
			t.Errorf("%q: %v", data, err)
		}
	}
	if got, err := io.ReadAll(seqio.NewTextReader(strings.NewReader("BZh1.fa"))); string(got) != "BZh1.fa" {
		t.Errorf("text that starts like bzip2 gives %q, %v", got, err)
	}
}

func TestReadErrorIsNeverSwallowed(t *testing.T) {
	failure := errors.New("disk on fire")
	for _, text := range []string{cleanFASTA, cleanFASTQ, genBankText, gffText} {
		text = strings.Repeat(text, 1+400/len(text))
		for cut := range len(text) + 1 {
			reader := seqio.NewReader(io.MultiReader(strings.NewReader(text[:cut]), iotest.ErrReader(failure)), "in", seqio.Options{})
			if _, err := reader.ReadAll(); !errors.Is(err, failure) {
				t.Fatalf("failing after %d bytes gave %v", cut, err)
			}
		}
	}
}

// FuzzReader checks that whatever is read is well formed, and is read the same
// again when written out cleanly.
func FuzzReader(f *testing.F) {
	for _, seed := range []string{cleanFASTA, cleanFASTQ, inUTF16("\ufeff"+cleanFASTQ, true), ">a\r1 AC-G\r;x\r>\r01", "@a\nA.\nC\n+a\n@\n+I", gzipped(cleanFASTA),
		genBankText, emblText, gffText + gffText, samText, rawBAM(f, samText), withWidestWindow(inZstd(small))} {
		f.Add(seed, byte(0))
	}
	f.Fuzz(func(t *testing.T, input string, alphabet byte) {
		options := seqio.Options{Alphabet: encode.Alphabet(alphabet % 4)}
		reader := seqio.NewReader(strings.NewReader(input), "in", options)
		var batch seqio.Batch
		for reader.More() {
			batch.Reset()
			name, letters, err := reader.Scan(&batch)
			if err != nil {
				if _, located := errors.AsType[*seqio.Error](err); !located {
					t.Fatalf("the error %v names no file", err)
				}
				return
			}
			scanned := string(name) + " " + string(letters)
			records, err := batch.Parse()
			if err != nil {
				t.Fatalf("biogo refused %q: %v", scanned, err)
			}
			r := records[0]
			if r.Name+" "+string(r.Letters) != scanned || r.Name == "" || len(r.Quality) > 0 && len(r.Quality) != len(r.Letters) {
				t.Fatalf("scanned %q, but parsed %q", scanned, show(records))
			}
			clean := fmt.Sprintf(">%s %s\n %s\n", r.Name, r.Description, r.Letters)
			records[0].Quality = nil
			if again, err := read(t, clean, seqio.Options{Alphabet: encode.Bytes}); again != show(records) || err != nil {
				t.Fatalf("%q was read again as %q, %v", show(records), again, err)
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	line := strings.Repeat("ACGGT", 12)
	for name, text := range map[string]string{
		"short FASTA": strings.Repeat(">read\n"+line+line+"\n", 20_000),
		"short FASTQ": strings.Repeat("@read\n"+line+line+"\n+\n"+line+line+"\n", 10_000),
		"genome":      ">genome\n" + strings.Repeat(line+"\n", 50_000),
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			var batch seqio.Batch
			for b.Loop() {
				for reader := seqio.NewReader(strings.NewReader(text), "in", seqio.Options{}); reader.More(); batch.Reset() {
					_, _, scanErr := reader.Scan(&batch)
					if _, err := batch.Parse(); err != nil || scanErr != nil {
						b.Fatal(scanErr, err)
					}
				}
			}
		})
	}
}

func ExampleReader_Read() {
	reader := seqio.NewReader(strings.NewReader(">chr1 a test\r\n1 acgt acgt\r\n"), "example", seqio.Options{})
	for reader.More() {
		record, err := reader.Read()
		if err != nil {
			panic(err)
		}
		fmt.Printf("%s (%s): %s\n", record.Name, record.Description, record.Letters)
	}
	// Output: chr1 (a test): acgtacgt
}

// Each part of a record ends at every place near the end of what biogo is given at a time.
func TestBatchOfBothFormatsEqualsItsRecords(t *testing.T) {
	var batch seqio.Batch
	var want []seqio.Record
	for size := 8180; size < 8200; size++ {
		long, fasta := strings.Repeat("A", size), ">a\nACGT\n>empty\n"
		for _, text := range []string{">" + long + " b\nAC\n" + fasta, ">c\n" + long + "\n" + fasta, "@d\n" + long + "\n+\n" + long + "\n@e\n\n+\n\n"} {
			records, err := seqio.NewReader(strings.NewReader(text), "in", seqio.Options{}).ReadAll()
			want = append(want, records...)
			for reader := seqio.NewReader(strings.NewReader(text), "in", seqio.Options{}); err == nil && reader.More(); {
				_, _, err = reader.Scan(&batch)
			}
			if err != nil || max(len(records[0].Name), len(records[0].Letters)) != size {
				t.Fatalf("%d letters: %v", size, err)
			}
		}
	}
	if got, err := batch.Parse(); err != nil || show(got) != show(want) {
		t.Errorf("got %d records and %v, want %d equal ones", len(got), err, len(want))
	}
}
