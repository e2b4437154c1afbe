//go:build linux

package main

import (
	"runtime"
	"strings"
	"testing"
)

func TestPipesDevicesAndSignals(t *testing.T) {
	inFolderWith(t)
	stdoutOf(t, "simulate -n 3000 -l 60 -o t.fa --queries q.fa")
	for name, test := range map[string][2]string{
		"pipes": {`
			bandalign align t.fa q.fa | grep -v ^@PG >want
			bandalign align <(gzip <t.fa) - <q.fa | grep -v ^@PG | cmp - want
			cat t.fa | bandalign align - <(cat q.fa) | grep -v ^@PG | cmp - want
			cat q.fa | bandalign distance --shard 2/3 t.fa - | wc -l`, "1001"},
		"head ends it quietly": {`
			bandalign align t.fa q.fa 2>said | head -c 3 || true
			bandalign align t.fa q.fa -o >(head -c 1 >/dev/null) 2>>said || true
			mkdir side; bandalign simulate -n 5000 --truth side/x.paf 2>>said | head -c 1 || true
			cat said; ls -A side`, "@HD>"},
		"FIFOs and devices": {`
			mkfifo fifo; wc -l <fifo & bandalign distance t.fa q.fa -o fifo; wait; test -p fifo
			echo kept >log; bandalign distance t.fa q.fa -o /dev/stdout >>log; head -n 1 log; wc -l <log`, "3001\nkept\n3002"},
		"full disk": {`
			bandalign distance t.fa q.fa 2>&1 >/dev/full || echo $?
			mkdir small; (trap '' XFSZ; ulimit -f 8; bandalign align t.fa q.fa -o small/x.bam 2>&1 || echo $?); ls -A small`,
			"bandalign: cannot write standard output: no space left on device\n1\nbandalign: cannot write small/x.bam: file too large\n1"},
		"standard input is not overwritten": {`
			bandalign distance t.fa - --format tsv -o q.fa <q.fa 2>&1 || echo $?`, "bandalign: cannot write q.fa: it is also an input\n1"},
		// Job control keeps bash from starting the command with SIGINT ignored.
		"Ctrl-C during a blocked read": {`
			set -m; mkdir out; mkfifo stalled; exec 3<>stalled
			bandalign align t.fa stalled -o out/x.sam & pid=$!; set +m
			until [[ $(ls -A out) ]]; do sleep 0.01; done
			kill -INT $pid; wait $pid || echo $?; ls -A out`, "130"},
	} {
		if got := shell(t, test[0]); got != test[1] {
			t.Errorf("%s: got %q, want %q", name, got, test[1])
		}
	}
}

func TestPipesNeverHang(t *testing.T) {
	// Each file overflows a pipe's buffer, and so blocks its writer.
	inFolderWith(t)
	stdoutOf(t, "simulate -n 1000 -l 100 -o t.fa --queries q.fa")
	got := shell(t, `
		mkfifo t q
		cat q.fa >q &
		cat t.fa >t &
		bandalign align t q | grep -vc '^@'`)
	if got != "1000" {
		t.Errorf("got %s records", got)
	}
	if runtime.GOOS == "linux" {
		if got := try(t, "align t ./t"); got.status != exitUsage || !strings.Contains(got.stderr, "is a pipe") {
			t.Errorf("one pipe as both inputs gives %+v", got)
		}
	}
}
