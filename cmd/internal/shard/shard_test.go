package shard_test

import (
	"fmt"
	"testing"

	"github.com/bandalign/bandalign/cmd/internal/shard"
)

func TestShardsTileTheWork(t *testing.T) {
	for total := range 20 {
		for n := 1; n < 8; n++ {
			next := 0
			for i := 1; i <= n; i++ {
				part, err := shard.Parse(fmt.Sprint(i, "/", n))
				start, end := part.Range(total)
				if size := end - start; err != nil || start != next || size < total/n || size > total/n+1 {
					t.Fatalf("%d/%d of %d is %d to %d, %v", i, n, total, start, end, err)
				}
				next = end
			}
			if next != total {
				t.Errorf("%d shards cover %d of %d", n, next, total)
			}
		}
	}
	for _, text := range []string{"0/2", "3/2", "1", "1/", "a/b", "-1/-1", "1/2/3"} {
		if _, err := shard.Parse(text); err == nil {
			t.Errorf("%q was taken", text)
		}
	}
}
