package format

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/bandalign/bandalign/seqio"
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
	hasher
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

// home rises with the hash, so that growing walks both tables in order.
func (r *References) home(hash uint32) int { return int(uint64(hash) * uint64(len(r.firsts)) >> 32) }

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
