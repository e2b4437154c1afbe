package main

import (
	"math/rand/v2"

	"github.com/bandalign/bandalign/aligner/channel"
)

// source makes or loads a set's pairs. It may keep scratch files in dir.
type source func(dir string) (pairs, error)

const seed = 1

// newChannel gives each letter the chance rate of an event. Half the events are
// substitutions and the rest insertions and deletions, 1.25 letters long on average.
func newChannel(rate float64) (*channel.Channel, error) {
	return channel.New(channel.Model{
		Substitution: rate / 2,
		Deletion:     rate / 4, DeletionExtension: 0.2,
		Insertion: rate / 4, InsertionExtension: 0.2,
	}, seed)
}

// simulated draws count targets of a length, and a noisy copy of each.
func simulated(count, length int, rate float64) source {
	return func(string) (p pairs, err error) {
		c, err := newChannel(rate)
		if err != nil {
			return p, err
		}
		for range count {
			target, query, _ := c.Pair(length)
			p.add(target, query)
		}
		return p, nil
	}
}

// placed draws noisy reads from random places in random targets. There is one
// target, or one for each read.
func placed(reads, readLength, targets, targetLength int, rate float64) source {
	return func(string) (p pairs, err error) {
		c, err := newChannel(rate)
		if err != nil {
			return p, err
		}
		for range targets {
			target, _, _ := c.Pair(targetLength)
			p.targets = append(p.targets, target)
		}
		p.drawReads(c, reads, readLength)
		return p, nil
	}
}

// drawReads adds noisy copies of random places in each target in turn.
func (p *pairs) drawReads(c *channel.Channel, reads, length int) {
	places := rand.New(rand.NewPCG(seed, seed))
	for i := range reads {
		target := p.targets[i%len(p.targets)]
		read, _ := c.Transmit(target[places.IntN(len(target)-length+1):][:length])
		p.queries = append(p.queries, read)
	}
}
