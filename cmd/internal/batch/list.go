package batch

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/bandalign/bandalign/seqio"
)

// ReadList reads a path from each line, skipping blank lines and those that
// start with '#'. Each path must pass check.
func ReadList(r io.Reader, check func(path string) error) ([]string, error) {
	const longest = 64 << 20
	text, err := io.ReadAll(io.LimitReader(r, longest))
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(text, []byte(">")):
		return nil, errors.New("line 1: this is FASTA, not a list of paths")
	case bytes.IndexByte(text, 0) >= 0 || len(text) == longest:
		return nil, fmt.Errorf("not a list of paths in plain text of under %d MiB", longest>>20)
	}
	var paths []string
	for i, line := range strings.Split(string(text), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		if err := check(line); err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
		paths = append(paths, line)
	}
	return paths, nil
}

// Names names each genome after its file, without the suffixes of format and
// compression. Different files that would share a name keep their whole paths.
func Names(paths []string) []string {
	names, owners, shared := make([]string, len(paths)), map[string]string{}, map[string]bool{}
	for i, path := range paths {
		name := trimSuffix(filepath.Base(path), ".gz", ".bgz", ".zst", ".xz", ".bz2")
		name = oneWord(trimSuffix(name, ".fa", ".fasta", ".fna", ".fas", ".fsa", ".ffn", ".seq", ".fq", ".fastq",
			".gb", ".gbk", ".gbff", ".genbank", ".embl", ".gff", ".gff3"))
		if owner, taken := owners[name]; taken && owner != filepath.Clean(path) {
			shared[name] = true
		}
		names[i], owners[name] = name, filepath.Clean(path)
	}
	for i, name := range names {
		if shared[name] {
			names[i] = oneWord(filepath.Clean(paths[i]))
		}
	}
	return names
}

// Namer keeps the names of samples apart. It counts how often each was wanted.
type Namer map[string]int

// Unique returns a name or, if that is taken, the name with the first free suffix of _2, _3 and so on.
func (n Namer) Unique(wanted string) string {
	name := wanted
	for n[name] > 0 {
		n[wanted]++
		name = wanted + "_" + strconv.Itoa(n[wanted])
	}
	n[name]++
	return name
}

// oneWord makes a name safe in a table, a PHYLIP matrix and PAF.
func oneWord(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsControl(r) || r == '"' {
			return '_'
		}
		return r
	}, seqio.ToUTF8(name))
}

func trimSuffix(name string, suffixes ...string) string {
	if suffix := filepath.Ext(name); suffix != name && slices.Contains(suffixes, strings.ToLower(suffix)) {
		return strings.TrimSuffix(name, suffix)
	}
	return name
}
