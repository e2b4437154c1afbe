package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/encode/buffer"
	"github.com/bandalign/bandalign/seqio/internal/samtag"
)

// ReadGroup is a valid @RG line of SAM's header. The zero value is none.
type ReadGroup struct{ line, id string }

// ParseReadGroup reads a line such as `@RG\tID:a\tSM:b`, with either tabs or
// the two characters `\t` between its fields.
func ParseReadGroup(line string) (ReadGroup, error) {
	group := ReadGroup{line: strings.ReplaceAll(line, `\t`, "\t")}
	fields := strings.Split(group.line, "\t")
	if fields[0] != "@RG" {
		return ReadGroup{}, errors.New(`a read group starts with @RG\t, as in '@RG\tID:run1\tSM:sample1'`)
	}
	var seen []string
	for _, field := range fields[1:] {
		name, value, _ := strings.Cut(field, ":")
		if _, valid := samtag.AppendBinary(nil, name+":Z:"+value); !valid || textCharacters.clean(value) != value || len(name) != 2 || value == "" || slices.Contains(seen, name) {
			return ReadGroup{}, fmt.Errorf("the read group's field %q is not a new two-letter tag, a colon and printable ASCII", field)
		}
		if seen = append(seen, name); name == "ID" {
			group.id = value
		}
	}
	if group.id == "" {
		return ReadGroup{}, errors.New("the read group has no ID field")
	}
	return group, nil
}

func appendSAMHeader(dst []byte, options *Options) []byte {
	references := options.References
	order := "SO:unsorted\tGO:query\n"
	if options.Sorted {
		order = "SO:coordinate\n"
	}
	dst = append(buffer.Grow(dst, references.entries.nameBytes+24*references.entries.count+256), "@HD\tVN:1.6\t"+order...)
	for i := range references.entries.count {
		reference := references.at(i)
		dst = append(append(dst, "@SQ\tSN:"...), reference.name...)
		dst = append(appendInt(append(dst, "\tLN:"...), reference.length), '\n')
	}
	if options.ReadGroup.line != "" {
		dst = append(append(dst, options.ReadGroup.line...), '\n')
	}
	dst, programs := appendReadHeader(dst, options)
	id := "bandalign"
	for n := 1; slices.Contains(programs, id); n++ {
		id = "bandalign." + strconv.Itoa(n)
	}
	if dst = append(dst, "@PG\tID:"+id+"\tPN:bandalign"...); len(programs) > 0 {
		dst = append(dst, "\tPP:"+programs[len(programs)-1]...)
	}
	if options.Version != "" {
		dst = append(append(dst, "\tVN:"...), textCharacters.clean(options.Version)...)
	}
	if options.CommandLine != "" {
		dst = append(append(dst, "\tCL:"...), textCharacters.clean(strings.ReplaceAll(options.CommandLine, "\t", `\t`))...)
	}
	return append(dst, '\n')
}

// appendReadHeader appends what Options.ReadHeader says of the reads, and returns the IDs of its programs.
// Files of mates repeat each other's lines, so only the first with an ID counts.
func appendReadHeader(dst []byte, options *Options) (_ []byte, programs []string) {
	seen := map[string]bool{}
	for line := range strings.Lines(options.ReadHeader) {
		line = strings.TrimSuffix(line, "\n")
		kind, _, _ := strings.Cut(line, "\t")
		_, id, hasID := strings.Cut(line, "\tID:")
		if id, _, _ = strings.Cut(id, "\t"); kind == "@CO" {
			id, hasID = line, true
		}
		if !hasID || seen[kind+id] || kind != "@PG" && kind != "@CO" && (kind != "@RG" || options.ReadGroup.line != "") {
			continue
		}
		if dst, seen[kind+id] = append(append(dst, line...), '\n'), true; kind == "@PG" {
			programs = append(programs, id)
		}
	}
	return dst, programs
}
