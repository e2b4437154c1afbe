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
// the longest idle ones while it is over its budget. Up to half of that goes to
// outlines, which outlast their genomes. It is safe for concurrent use.
type Cache struct {
	load   Loader
	budget int64

	mutex   sync.Mutex
	entries []entry
	// idle holds the indexes of the genomes that may be dropped, oldest first.
	idle list.List
	// held counts the bytes of genomes and outlines, and outlined those of outlines.
	held, outlined int64
}

// Outline is enough of a genome for the row of an unrelated pair.
type Outline struct {
	Sketch  *genome.Sketch
	Letters int
}

type entry struct {
	// get is nil unless the genome is in memory or on its way.
	get                 func() (*genome.Genome, error)
	bytes               int64
	once                bool
	usesLeft, borrowers int
	idleAt              *list.Element
	outline             Outline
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
	c.entries[index].borrowers--
	c.use(index)
}

// Skip counts a pair as done without its genomes.
func (c *Cache) Skip(pair Pair) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.use(pair.Target)
	c.use(pair.Query)
}

func (c *Cache) use(index int) {
	e := &c.entries[index]
	e.usesLeft--
	switch {
	case e.borrowers > 0:
	case e.usesLeft <= 0:
		if e.idleAt != nil {
			c.idle.Remove(e.idleAt)
		}
		c.drop(e)
		c.setOutline(e, Outline{})
	case !e.once && e.get != nil && e.idleAt == nil:
		e.idleAt = c.idle.PushBack(index)
	}
}

// KeepOutline keeps the outline of a borrowed genome, if it has further pairs and there is room.
func (c *Cache) KeepOutline(index int, g *genome.Genome) {
	c.mutex.Lock()
	wanted := c.entries[index].usesLeft > 1 && c.entries[index].outline.Sketch == nil
	c.mutex.Unlock()
	if !wanted {
		return
	}
	outline := Outline{g.Sketch(), g.Len()}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.outlined+int64(outline.Sketch.Size()) <= c.budget/2 {
		c.setOutline(&c.entries[index], outline)
	}
}

func (c *Cache) setOutline(e *entry, outline Outline) {
	size := func(o Outline) int64 {
		if o.Sketch == nil {
			return 0
		}
		return int64(o.Sketch.Size())
	}
	more := size(outline) - size(e.outline)
	c.held, c.outlined, e.outline = c.held+more, c.outlined+more, outline
}

// Outlines returns those of a pair, and whether both are kept.
func (c *Cache) Outlines(pair Pair) (target, query Outline, ok bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	target, query = c.entries[pair.Target].outline, c.entries[pair.Query].outline
	return target, query, target.Sketch != nil && query.Sketch != nil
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
	*e = entry{usesLeft: e.usesLeft, outline: e.outline}
}
