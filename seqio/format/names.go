package format

import (
	"hash/maphash"
	"iter"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

// Reference is a target as a header lists it.
type Reference struct {
	// Name is valid in SAM and VCF, and unique.
	Name   string
	Length int
}

// References is the dictionary of a run's targets. It is safe for concurrent use.
//
// One rule makes names valid: each forbidden character becomes '_', and a target
// whose name is then taken by a different one gets the first free suffix of _2,
// _3 and so on. Targets with the same name and letters are one reference, and
// empty targets, which SAM cannot describe, are left out.
type References struct {
	list    []Reference
	digests []uint64
	// firsts gives the first target of each name as read, and others the rest.
	firsts map[string]int32
	others map[variant]int32
	// shared marks the firsts that have others.
	shared map[int32]bool
	seed   maphash.Seed
}

type variant struct {
	first  int32
	digest uint64
}

// NewReferences lists targets, given as name and letters; it keeps no letters.
// It tells renamed, unless that is nil, of each name that it changes.
func NewReferences(targets iter.Seq2[string, []byte], renamed func(from, to string)) *References {
	r := &References{firsts: map[string]int32{}, others: map[variant]int32{}, shared: map[int32]bool{}, seed: maphash.MakeSeed()}
	var unfit []int32
	for name, letters := range targets {
		if len(letters) == 0 {
			continue
		}
		next, digest := int32(len(r.list)), r.digest(letters)
		first, taken := r.firsts[name]
		if !taken {
			r.firsts[name] = next
		} else if _, listed := r.others[variant{first, digest}]; listed || r.digests[first] == digest {
			continue
		} else {
			r.others[variant{first, digest}], r.shared[first] = next, true
		}
		if taken || validReferenceName(name) != name {
			unfit = append(unfit, next)
		}
		r.list, r.digests = append(r.list, Reference{name, len(letters)}), append(r.digests, digest)
	}
	r.rename(unfit, renamed)
	return r
}

// rename runs last, so that no valid name is ever taken from its first owner.
func (r *References) rename(unfit []int32, renamed func(from, to string)) {
	given, tried := map[string]bool{}, map[string]int{}
	for _, index := range unfit {
		from := r.list[index].Name
		base := validReferenceName(from)
		name := base
		for _, taken := r.firsts[name]; taken || given[name]; _, taken = r.firsts[name] {
			tried[base]++
			name = base + "_" + strconv.Itoa(tried[base]+1)
		}
		r.list[index].Name, given[name] = name, true
		if renamed != nil {
			renamed(from, name)
		}
	}
}

// digest is the same for letters that differ only in case, or in U for T.
func (r *References) digest(letters []byte) uint64 {
	const piece = 1024
	var sum uint64
	for len(letters) > 0 {
		part := letters[:min(len(letters), piece)]
		letters = letters[len(part):]
		if plainPrefix(part, 0) < len(part) {
			part = appendFolded(make([]byte, 0, piece), part, encode.DNA, false)
		}
		sum = sum*0x9e3779b97f4a7c15 + maphash.Bytes(r.seed, part)
	}
	return sum
}

// List returns the references in order of first sight. The caller must not
// change it.
func (r *References) List() []Reference { return r.list }

// Index returns a target's place in List, or -1 when it has none.
func (r *References) Index(target *seqio.Record) int {
	index, ok := r.firsts[target.Name]
	if ok && r.shared[index] {
		if digest := r.digest(target.Letters); digest != r.digests[index] {
			index, ok = r.others[variant{index, digest}]
		}
	}
	if !ok || r.list[index].Length != len(target.Letters) {
		return -1
	}
	return int(index)
}

func validReferenceName(name string) string {
	if strings.HasPrefix(name, "*") || strings.HasPrefix(name, "=") {
		name = "_" + name[1:]
	}
	return referenceCharacters.clean(name)
}

func validQueryName(name string) string {
	const longest = 254
	if name == "*" || name == "" {
		return "_"
	}
	name = queryCharacters.clean(name)
	return name[:min(len(name), longest)]
}

// characterSet marks the ASCII characters that a field of SAM may hold.
type characterSet [256]bool

var (
	referenceCharacters = printableExcept(" \\,\"'`()[]{}<>")
	queryCharacters     = printableExcept(" @")
	textCharacters      = printableExcept("")
)

func printableExcept(forbidden string) (set characterSet) {
	for b := byte(' '); b <= '~'; b++ {
		set[b] = strings.IndexByte(forbidden, b) < 0
	}
	return set
}

// clean returns text with '_' for each character outside the set.
func (s *characterSet) clean(text string) string {
	for i := range len(text) {
		if !s[text[i]] {
			return strings.Map(func(c rune) rune {
				if c > '~' || !s[c] {
					return '_'
				}
				return c
			}, text)
		}
	}
	return text
}

// TemplateName returns the name that two mates share: a read's name without a
// final "/1" or "/2".
func TemplateName(name string) string {
	if end := len(name) - 2; end > 0 && (name[end:] == "/1" || name[end:] == "/2") {
		return name[:end]
	}
	return name
}
