package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/bandalign/bandalign/aligner/mapper"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/urfave/cli/v2"
)

// reference maps reads to a genome.
type reference struct {
	genome *mapper.Reference
	// presets has the one that was named, under "", or else each that a read may call for.
	presets map[string]*preset
	// isBounded is true if a read's work is limited by its length.
	isBounded bool
}

type preset struct {
	options mapper.Options
	mappers sync.Pool
}

func openReference(ctx context.Context, options []string, contigs [][]byte) (resource, error) {
	if i := slices.IndexFunc(contigs, func(letters []byte) bool { return !input.LooksLikeBases(letters) }); i >= 0 {
		return nil, fmt.Errorf("contig %d is not nucleotides", i)
	} else if len(contigs) == 0 {
		return nil, errors.New("the reference has no contigs")
	}
	r := &reference{presets: map[string]*preset{}}
	return r, parse(withThreads(flags.Mapper()), options, func(c *cli.Context) error {
		threads, err := threadsOf(c)
		if err != nil {
			return err
		}
		if r.genome, err = mapper.NewReference(contigs, threads); err != nil {
			return err
		}
		r.isBounded = !c.Bool("exact") && !c.IsSet("matrix")
		names := []string{"sr", "map-ont"}
		if c.IsSet("preset") {
			names = []string{""}
		}
		for _, name := range names {
			p := new(preset)
			if p.options, err = flags.MapperOptions(c, cmp.Or(name, c.String("preset"))); err != nil {
				return err
			}
			// The first read has the index built, and shows any fault of the options.
			if err := r.place(ctx, p, "", [][]byte{nil}, new(reply)); err != nil {
				return err
			}
			r.presets[name] = p
		}
		return nil
	})
}

// serve takes a name and one read or two mates.
func (r *reference) serve(ctx context.Context, request *Request, out *reply) error {
	name, reads := request.Items[0], request.Items[1:]
	if len(name) == 0 {
		name = reads[0]
	}
	p := r.presets[""]
	if p == nil {
		var survey mapper.Survey
		survey.AddRead(len(reads[0]), nil)
		p = r.presets[survey.Preset()]
	}
	return r.place(ctx, p, string(name), reads, out)
}

func (r *reference) place(ctx context.Context, p *preset, name string, reads [][]byte, out *reply) error {
	create := func() (*mapper.Mapper, error) { return mapper.New(r.genome, p.options) }
	return lend(&p.mappers, create, func(m *mapper.Mapper) (err error) {
		var placements [2]mapper.Placement
		if len(reads) == 1 {
			placements[0], err = m.Map(ctx, name, reads[0])
		} else {
			placements, err = m.MapPair(ctx, name, reads[0], reads[1])
		}
		out.placements(placements[:len(reads)])
		return err
	})
}

// placements has for each the fields of Python's Placement.
func (r *reply) placements(placements []mapper.Placement) {
	r.tuple(len(placements))
	for _, p := range placements {
		r.tuple(5)
		r.intIf(p.Aligned, p.Contig)
		r.result(&p.Result)
		r.int(p.Quality)
		r.bool(p.Proper)
		r.placements(p.Supplementary)
	}
}
