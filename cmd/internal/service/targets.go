package service

import (
	"context"
	"sync"

	"github.com/bandalign/bandalign/aligner"
)

// targets ranks a set of them for each query.
type targets struct {
	options  aligner.Options
	set      *aligner.TargetSet
	aligners sync.Pool
}

func openTargets(_ context.Context, options []string, sequences [][]byte) (resource, error) {
	o, err := alignerOptions(options)
	o.JudgePlacement = true
	return &targets{options: o, set: aligner.NewTargetSet(sequences)}, err
}

// serve answers with the top Number targets: of each its index, its result and whether another place is as good.
func (t *targets) serve(ctx context.Context, r *Request, out *reply) error {
	create := func() (*aligner.Aligner, error) { return aligner.New(t.options) }
	return lend(&t.aligners, create, func(a *aligner.Aligner) error {
		hits, err := a.AlignRanked(ctx, nil, t.set, int(r.Number), r.Items[0])
		out.tuple(len(hits))
		for _, hit := range hits {
			out.tuple(3)
			out.int(hit.Target)
			out.result(&hit.Result)
			out.bool(hit.Equalled)
		}
		return err
	})
}
