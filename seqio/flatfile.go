package seqio

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/encode"
)

// flatFormat is a format in which an entry has lines of annotation, each led by a
// keyword, then numbered lines of letters, and last a line "//".
type flatFormat struct {
	name string
	// These keywords start the entry, its description and its letters.
	entry, description, sequence string
	// identify reads the words that follow the entry's keyword.
	identify func(words []string) flatEntry
}

var (
	genBank = flatFormat{"GenBank", "LOCUS", "DEFINITION", "ORIGIN", identifyGenBank}
	// embl is also UniProt's text format.
	embl = flatFormat{"EMBL", "ID", "DE", "SQ", identifyEMBL}
)

// flatFormatOf returns the format whose entries start with such a line, or nil.
func flatFormatOf(line []byte) *flatFormat {
	switch {
	case hasPrefix(line, "LOCUS "), hasPrefix(line, "LOCUS\t"):
		return &genBank
	case hasPrefix(line, "ID   "):
		return &embl
	}
	return nil
}

// startsRelease reports whether a line starts the title block of a file of a GenBank release.
func startsRelease(line []byte) bool {
	return bytes.HasSuffix(trimEnd(line), []byte(" Genetic Sequence Data Bank")) && line[0] != '>' && line[0] != '@'
}

// skipTitle reads the title block of a GenBank release, and keeps the first line of the entry after it.
func (r *Reader) skipTitle() error {
	for start := r.lines.number; ; {
		line, err := r.nextAnnotation()
		switch {
		case errors.Is(err, io.EOF), hasPrefix(line, ">"):
			return r.malformed(start, "no entry follows this title of a GenBank release")
		case err != nil:
			return err
		case flatFormatOf(line) == &genBank:
			r.marker = '>'
			r.keepHeader(line)
			return nil
		}
	}
}

// flatEntry is what an entry says of its sequence.
type flatEntry struct {
	name        string
	description []byte
	// length is -1 when none is stated.
	length int
	// runOn is true when the length follows the name with no space between, as
	// annotators write it when the name is too long for its column.
	runOn bool
}

// identifyGenBank reads "NAME 5386 bp DNA circular ...".
func identifyGenBank(words []string) flatEntry {
	entry := flatEntry{length: -1}
	if len(words) > 0 {
		entry.name = words[0]
	}
	if unit := slices.IndexFunc(words, func(word string) bool { return word == "bp" || word == "aa" }); unit == 1 {
		entry.runOn = true
	} else if unit > 1 {
		entry.length = statedLength(words[unit-1])
	}
	return entry
}

// placeholder stands for the accession in an EMBL entry that is yet to be submitted.
const placeholder = "XXX"

// identifyEMBL reads "ACCESSION; SV 1; linear; ... 1859 BP." or "NAME Reviewed; 105 AA.".
func identifyEMBL(words []string) flatEntry {
	entry := flatEntry{length: -1}
	if len(words) > 0 {
		entry.name = strings.TrimSuffix(words[0], ";")
	}
	if len(words) > 2 && words[1] == "SV" && entry.name != placeholder && isVersioned(entry.name+"."+strings.TrimSuffix(words[2], ";")) {
		entry.name += "." + strings.TrimSuffix(words[2], ";")
	}
	if last := len(words) - 1; last > 1 && (words[last] == "BP." || words[last] == "AA.") {
		entry.length = statedLength(words[last-1])
	}
	return entry
}

func statedLength(word string) int {
	if length, err := strconv.Atoi(word); err == nil && length >= 0 {
		return length
	}
	return -1
}

// isVersioned tells an accession such as U00096.3 from the "." or "unknown" that
// editors of plasmids put in its place.
func isVersioned(word string) bool {
	accession, version, _ := strings.Cut(word, ".")
	return accession != "" && statedLength(version) >= 0
}

// scanFlatEntry appends to text, as one FASTA record, the entry that starts in r.header.
func (r *Reader) scanFlatEntry(text []byte, record *span, format *flatFormat) ([]byte, error) {
	entry := format.identify(strings.Fields(string(r.header))[1:])
	if err := r.scanAnnotation(&entry, format); err != nil {
		return text, err
	}
	r.header = append(append(r.header[:0], ">"+entry.name...), bytes.TrimSuffix(entry.description, []byte("."))...)
	text = r.appendHeader(text)
	record.letters = len(text)
	var found findings
	text, ended, err := r.scanFlatLetters(text, &found)
	if err != nil {
		return text, err
	}
	count := len(text) - record.letters
	switch {
	case !ended && count != entry.length:
		return text, r.unended(format)
	case entry.length >= 0 && count != entry.length:
		return text, r.malformed(r.recordLine, "the entry states a length of %d, but has %d letters", entry.length, count)
	case entry.runOn:
		name, digits := firstWord(text[record.start:record.letters]), strconv.Itoa(count)
		if end := record.start + len(name); len(name) > len(">"+digits) && bytes.HasSuffix(name, []byte(digits)) {
			text, record.letters = slices.Delete(text, end-len(digits), end), record.letters-len(digits)
		}
	}
	letters := text[record.letters:]
	if r.options.Alphabet != encode.Bytes {
		letters, _ = r.dropGaps(letters, nil, &found)
	}
	record.quality = record.letters + len(letters)
	return text[:record.quality], nil
}

// scanAnnotation reads an entry up to its letters.
func (r *Reader) scanAnnotation(entry *flatEntry, format *flatFormat) error {
	describing := false
	for {
		line, err := r.nextAnnotation()
		if errors.Is(err, io.EOF) || flatFormatOf(line) != nil {
			return r.unended(format)
		} else if err != nil {
			return err
		}
		// An indented line, which has no keyword, continues the one before.
		keyword := firstWord(line)
		value := trimEnd(trimStart(line[len(keyword):]))
		describing = string(keyword) == format.description || describing && len(keyword) == 0
		switch key := string(keyword); {
		case key == format.sequence:
			// EMBL states it here too, as in "SQ   Sequence 358 AA;".
			if words := strings.Fields(string(value)); entry.length < 0 && format == &embl && len(words) > 2 {
				entry.length = statedLength(words[1])
			}
			return nil
		case key == "AC" && entry.name == placeholder && len(value) > 0:
			// The submitter's own name is written "AC * _name".
			if name := firstWord(bytes.TrimLeft(value, "*_ ")); len(name) > 0 {
				entry.name = strings.TrimSuffix(string(name), ";")
			}
		case key == "//":
			return r.malformed(r.recordLine, "this %s entry has annotation but no sequence; download it with its sequence, or as FASTA", format.name)
		case (key == "VERSION" || key == "SV") && isVersioned(string(firstWord(value))):
			entry.name = string(firstWord(value))
		case describing && len(value) > 0:
			if entry.description = append(append(entry.description, ' '), value...); len(entry.description) > maxHeader {
				return r.malformed(r.lines.number, "the description is longer than the limit of %d MiB", maxHeader>>20)
			}
		}
	}
}

// scanFlatLetters appends an entry's letters and gaps, and reports whether it met the
// line that ends them.
func (r *Reader) scanFlatLetters(text []byte, found *findings) (_ []byte, ended bool, err error) {
	for first := len(text); ; {
		start := len(text)
		if text, err = r.appendSequenceLine(text, first); errors.Is(err, io.EOF) {
			return text, false, nil
		} else if err != nil {
			return text, false, err
		}
		if line := trimStart(text[start:]); hasPrefix(line, "//") {
			return text[:start], true, nil
		} else if format := flatFormatOf(line); format != nil {
			return text, false, r.unended(format)
		}
		text = found.inspect(text, start, r.lines.number, encode.Auto)
		if symbol := found.symbol; symbol.line != 0 {
			return text, false, r.malformed(symbol.line, "unexpected %s in a sequence: it is no nucleotide or amino acid", quoteByte(symbol.value))
		}
		text = text[:start+len(slices.DeleteFunc(text[start:], isSpaceOrDigit))]
	}
}

func (r *Reader) unended(format *flatFormat) error {
	return r.malformed(r.lines.number, "truncated: the %s entry that starts at line %d has no \"//\" line", format.name, r.recordLine)
}
