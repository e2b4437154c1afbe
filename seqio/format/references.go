package format

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"iter"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/encode/buffer"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

// reference is a target as a header lists it.
type reference struct {
	// name is valid in SAM and VCF, and unique.
	name   string
	length int
}

// References is the dictionary of a run's targets. It is safe for concurrent use.
//
// One rule makes names valid: each forbidden character becomes '_', and a target
// whose name is then taken by a different one gets the first free suffix of _2,
// _3 and so on. Targets with the same name and letters are one reference, and
// empty targets, which SAM cannot describe, are left out. VCF also forbids a '#' at
// the start of a name.
type References struct {
	entries entries
	// firsts is a hash table, by name as read, of the first target of each name,
	// and others has the targets that are not the first.
	firsts  []slot
	others  map[namesake]int32
	renamed map[int32]string
	// contigNames returns the names that VCF alone must change.
	contigNames func() map[int32]string
	seed        maphash.Seed
	// fetched keeps the compiler from dropping loads that only fill the cache.
	fetched int32
}

type slot struct {
	hash uint32
	// place is an index into entries plus one, or 0 in an empty slot.
	place int32
}

// namesake is a target that has the name of an earlier one, but other letters.
type namesake struct {
	first  int32
	digest uint64
}

// NewReferences lists targets, given as name and letters; it keeps no letters.
// It tells renamed, unless that is nil, of each name that it changes.
func NewReferences(targets iter.Seq2[string, []byte], renamed func(from, to string)) *References {
	r := &References{firsts: make([]slot, 16), others: map[namesake]int32{}, seed: maphash.MakeSeed()}
	var unfit []int32
	// Targets wait to be added in batches, so that the table's cache misses overlap.
	waiting := make([]arrival, 0, 64)
	addWaiting := func() {
		for i := range waiting {
			r.fetched += r.firsts[r.home(waiting[i].hash)].place
		}
		for i := range waiting {
			if unusual := r.add(&waiting[i]); unusual {
				unfit = append(unfit, int32(r.entries.count-1))
			}
		}
		waiting = waiting[:0]
	}
	for name, letters := range targets {
		if len(letters) == 0 {
			continue
		}
		waiting = waiting[:len(waiting)+1]
		target := &waiting[len(waiting)-1]
		target.name, target.hash, target.length = name, r.hash(name), int32(len(letters))
		if target.digest, target.bases = r.digest(letters); len(waiting) == cap(waiting) {
			addWaiting()
		}
	}
	addWaiting()
	r.renamed = r.rename(unfit, validReferenceName, renamed)
	r.contigNames = sync.OnceValue(func() map[int32]string {
		var commented []int32
		for i := range r.entries.count {
			if strings.HasPrefix(r.entries.name(i), "#") {
				commented = append(commented, int32(i))
			}
		}
		return r.rename(commented, func(name string) string { return validReferenceName("_" + name[1:]) }, renamed)
	})
	return r
}

// arrival is a target that is yet to be listed.
type arrival struct {
	name string
	hash uint32
	entry
}

// add lists a target unless it is a repeat, and reports whether it needs a new name.
func (r *References) add(target *arrival) (unusual bool) {
	next := int32(r.entries.count)
	if s := r.find(target.name, target.hash); s.place == 0 {
		*s, unusual = slot{target.hash, next + 1}, validReferenceName(target.name) != target.name
	} else {
		key, first := namesake{s.place - 1, target.digest}, r.entries.at(int(s.place-1))
		if _, listed := r.others[key]; listed || first.digest == target.digest {
			return false
		}
		r.others[key], first.unusual, unusual = next, true, true
	}
	added := r.entries.add(target.name)
	added.digest, added.length, added.bases, added.unusual = target.digest, target.length, target.bases, unusual
	if 3*r.entries.count >= 2*len(r.firsts) {
		r.grow()
	}
	return unusual
}

func (r *References) grow() {
	old := r.firsts
	r.firsts = buffer.Make[slot](2*len(old), 2*len(old))
	for _, moved := range old {
		if moved.place != 0 {
			i := r.home(moved.hash)
			for r.firsts[i].place != 0 {
				i = (i + 1) & (len(r.firsts) - 1)
			}
			r.firsts[i] = moved
		}
	}
}

// home rises with the hash, so that growing walks both tables in order.
func (r *References) home(hash uint32) int { return int(uint64(hash) * uint64(len(r.firsts)) >> 32) }

func (r *References) hash(name string) uint32 { return uint32(maphash.String(r.seed, name)) }

// find returns the slot that holds a name with a hash, or the empty one for it.
func (r *References) find(name string, hash uint32) *slot {
	for i := r.home(hash); ; i = (i + 1) & (len(r.firsts) - 1) {
		s := &r.firsts[i]
		if first := s.place - 1; first < 0 || s.hash == hash && r.entries.name(int(first)) == name {
			return s
		}
	}
}

// first returns the index of the first target that was read with a name, or -1.
func (r *References) first(name string) int32 {
	return r.find(name, r.hash(name)).place - 1
}

// rename returns new names for some targets. It runs when all are listed, so that no
// valid name is ever taken from its first owner.
func (r *References) rename(unfit []int32, valid func(string) string, renamed func(from, to string)) map[int32]string {
	names, given, tried := map[int32]string{}, map[string]bool{}, map[string]int{}
	for _, name := range r.renamed {
		given[name] = true
	}
	for _, index := range unfit {
		from := r.entries.name(int(index))
		base := valid(from)
		name := base
		for given[name] || r.first(name) >= 0 {
			tried[base]++
			name = base + "_" + strconv.Itoa(tried[base]+1)
		}
		names[index], given[name] = name, true
		if renamed != nil {
			renamed(from, name)
		}
	}
	return names
}

// digest is the same for letters that differ only in case, or in U for T. It also
// tells whether they are sure to be all A, C, G and T.
func (r *References) digest(letters []byte) (sum uint64, bases bool) {
	const pieceSize = 1024
	bases = true
	for piece := range slices.Chunk(letters, pieceSize) {
		if !ascii.UpperBases(piece) {
			piece, bases = appendFolded(make([]byte, 0, pieceSize), piece, encode.DNA, false), false
		}
		sum = sum*0x9e3779b97f4a7c15 + maphash.Bytes(r.seed, piece)
	}
	return sum, bases
}

func (r *References) at(index int) reference {
	e := r.entries.at(index)
	listed := reference{r.entries.name(index), int(e.length)}
	if e.unusual {
		listed.name = cmp.Or(r.renamed[int32(index)], listed.name)
	}
	return listed
}

// contigAt is at for VCF.
func (r *References) contigAt(index int) reference {
	listed := r.at(index)
	listed.name = cmp.Or(r.contigNames()[int32(index)], listed.name)
	return listed
}

// index returns a target's place in the header.
func (r *References) index(target *seqio.Record) (int, error) {
	index := r.first(target.Name)
	found := index >= 0
	if found && r.entries.at(int(index)).unusual && len(r.others) > 0 {
		if digest, _ := r.digest(target.Letters); digest != r.entries.at(int(index)).digest {
			index, found = r.others[namesake{index, digest}]
		}
	}
	if !found || int(r.entries.at(int(index)).length) != len(target.Letters) {
		return -1, fmt.Errorf("target %q is not the one in the header: did its file change while it was read?", target.Name)
	}
	return int(index), nil
}

// indexAfter is index, and quicker for the target that follows a previous one.
func (r *References) indexAfter(previous int, target *seqio.Record) (int, error) {
	if next := previous + 1; next < r.entries.count {
		if e := r.entries.at(next); !e.unusual && int(e.length) == len(target.Letters) && r.entries.name(next) == target.Name {
			return next, nil
		}
	}
	return r.index(target)
}
