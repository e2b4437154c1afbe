package format

import (
	"cmp"
	"hash/maphash"
	"iter"
	"slices"
	"strconv"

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
	entries []entry
	// firsts is a hash table, by name as read, of the first target of each name
	// plus one. A run can have millions, and a map of strings takes several times
	// the memory and the time. others has the targets that are not the first.
	firsts []int32
	others map[variant]int32
	// asRead has the former names of renamed targets.
	asRead map[int32]string
	seed   maphash.Seed
}

type entry struct {
	digest   uint64
	nameHash uint32
	// unusual is true when the target was renamed or shares its name.
	unusual bool
}

type variant struct {
	first  int32
	digest uint64
}

// NewReferences lists targets, given as name and letters; it keeps no letters.
// It tells renamed, unless that is nil, of each name that it changes.
func NewReferences(targets iter.Seq2[string, []byte], renamed func(from, to string)) *References {
	r := &References{firsts: make([]int32, 16), others: map[variant]int32{}, asRead: map[int32]string{}, seed: maphash.MakeSeed()}
	var unfit []int32
	for name, letters := range targets {
		if len(letters) > 0 && r.add(name, letters) && r.entries[len(r.entries)-1].unusual {
			unfit = append(unfit, int32(len(r.list)-1))
		}
	}
	r.rename(unfit, renamed)
	return r
}

// add lists a target, or reports false when it is a repeat.
func (r *References) add(name string, letters []byte) bool {
	next := int32(len(r.list))
	added := entry{digest: r.digest(letters), nameHash: r.hash(name), unusual: validReferenceName(name) != name}
	if slot := r.slot(name, added.nameHash); *slot == 0 {
		*slot = next + 1
	} else {
		first := *slot - 1
		if _, listed := r.others[variant{first, added.digest}]; listed || r.entries[first].digest == added.digest {
			return false
		}
		r.others[variant{first, added.digest}], r.entries[first].unusual, added.unusual = next, true, true
	}
	r.list, r.entries = append(r.list, Reference{name, len(letters)}), append(r.entries, added)
	if 2*len(r.list) >= len(r.firsts) {
		r.grow()
	}
	return true
}

func (r *References) grow() {
	old := r.firsts
	r.firsts = make([]int32, 2*len(old))
	r.list, r.entries = slices.Grow(r.list, len(r.list)), slices.Grow(r.entries, len(r.list))
	for _, first := range old {
		if first != 0 {
			*r.slot(r.list[first-1].Name, r.entries[first-1].nameHash) = first
		}
	}
}

func (r *References) hash(name string) uint32 { return uint32(maphash.String(r.seed, name)) }

// slot returns the place in firsts that holds a name, or the empty one for it.
func (r *References) slot(name string, hash uint32) *int32 {
	for i := hash; ; i++ {
		slot := &r.firsts[i&uint32(len(r.firsts)-1)]
		first := *slot - 1
		if first < 0 {
			return slot
		}
		if r.entries[first].nameHash == hash && cmp.Or(r.asRead[first], r.list[first].Name) == name {
			return slot
		}
	}
}

// rename runs last, so that no valid name is ever taken from its first owner.
func (r *References) rename(unfit []int32, renamed func(from, to string)) {
	given, tried := map[string]bool{}, map[string]int{}
	for _, index := range unfit {
		from := r.list[index].Name
		base := validReferenceName(from)
		name := base
		for given[name] || *r.slot(name, r.hash(name)) != 0 {
			tried[base]++
			name = base + "_" + strconv.Itoa(tried[base]+1)
		}
		r.list[index].Name, r.asRead[index], given[name] = name, from, true
		if renamed != nil {
			renamed(from, name)
		}
	}
}

// digest is the same for letters that differ only in case, or in U for T.
func (r *References) digest(letters []byte) uint64 {
	const pieceSize = 1024
	var sum uint64
	for piece := range slices.Chunk(letters, pieceSize) {
		if !plain(piece, 0) {
			piece = appendFolded(make([]byte, 0, pieceSize), piece, encode.DNA, false)
		}
		sum = sum*0x9e3779b97f4a7c15 + maphash.Bytes(r.seed, piece)
	}
	return sum
}

// List returns the references in order of first sight. The caller must not
// change it.
func (r *References) List() []Reference { return r.list }

// Index returns a target's place in List, or -1 when it has none.
func (r *References) Index(target *seqio.Record) int {
	index := *r.slot(target.Name, r.hash(target.Name)) - 1
	found := index >= 0
	if found && r.entries[index].unusual && len(r.others) > 0 {
		if digest := r.digest(target.Letters); digest != r.entries[index].digest {
			index, found = r.others[variant{index, digest}]
		}
	}
	if !found || r.list[index].Length != len(target.Letters) {
		return -1
	}
	return int(index)
}

// indexAfter is Index, and quicker for the target that follows a previous one.
func (r *References) indexAfter(previous int, target *seqio.Record) int {
	if next := previous + 1; next < len(r.list) && !r.entries[next].unusual && r.list[next] == (Reference{target.Name, len(target.Letters)}) {
		return next
	}
	return r.Index(target)
}
