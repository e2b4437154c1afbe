package batch

import (
	"container/list"
	"iter"
	"sync"

	"github.com/bandalign/bandalign/aligner/genome"
)

// Loader reads and indexes a genome of the list. It sets once when the input
// cannot be read again, as a pipe cannot.
type Loader func(index int) (g *genome.Genome, once bool, err error)

// Cache lends genomes to the workers. It drops each after its last pair, and
// the longest idle ones while it is over its budget. It is safe for concurrent
// use.
type Cache struct {
	load   Loader
	budget int64

	mutex   sync.Mutex
	entries []entry
	// idle holds the indexes of the genomes that may be dropped, oldest first.
	idle list.List
	held int64
}

type entry struct {
	// get is nil unless the genome is in memory or on its way.
	get                 func() (*genome.Genome, error)
	bytes               int64
	once                bool
	usesLeft, borrowers int
	idleAt              *list.Element
}

// NewCache returns a cache of budget bytes for the given pairs of a list.
func NewCache(genomes int, pairs iter.Seq[Pair], budget int64, load Loader) *Cache {
	c := &Cache{load: load, budget: budget, entries: make([]entry, genomes)}
	for pair := range pairs {
		c.entries[pair.Target].usesLeft++
		c.entries[pair.Query].usesLeft++
	}
	return c
}

// Borrow returns a genome, loading it unless another borrower has. Return must
// follow, also after an error.
func (c *Cache) Borrow(index int) (*genome.Genome, error) {
	c.mutex.Lock()
	e := &c.entries[index]
	e.borrowers++
	if e.idleAt != nil {
		c.idle.Remove(e.idleAt)
		e.idleAt = nil
	}
	if e.get == nil {
		e.get = sync.OnceValues(func() (*genome.Genome, error) { return c.admit(index) })
	}
	get := e.get
	c.mutex.Unlock()
	return get()
}

func (c *Cache) admit(index int) (*genome.Genome, error) {
	g, once, err := c.load(index)
	if err != nil {
		return nil, err
	}
	const bytesPerLetter, bytesPerContig = 2, 128
	c.mutex.Lock()
	defer c.mutex.Unlock()
	e := &c.entries[index]
	e.bytes, e.once = bytesPerLetter*int64(g.Len())+bytesPerContig*int64(len(g.Contigs())), once
	c.held += e.bytes
	c.trim()
	return g, nil
}

// Return ends a borrowing, and counts it as one of the genome's uses.
func (c *Cache) Return(index int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	e := &c.entries[index]
	e.borrowers--
	e.usesLeft--
	switch {
	case e.borrowers > 0:
	case e.usesLeft <= 0:
		c.drop(e)
	case !e.once:
		e.idleAt = c.idle.PushBack(index)
	}
}

// trim runs only after a load, so that a reference larger than the budget
// stays for as long as some worker wants it next.
func (c *Cache) trim() {
	for c.held > c.budget && c.idle.Len() > 0 {
		c.drop(&c.entries[c.idle.Remove(c.idle.Front()).(int)])
	}
}

func (c *Cache) drop(e *entry) {
	c.held -= e.bytes
	*e = entry{usesLeft: e.usesLeft}
}
