// Benchmark runs bandalign beside Edlib, WFA2, parasail and Block aligner, checks that their
// scores agree, and prints time and peak memory as Markdown. It also runs whole jobs
// beside the usual tools for each. It runs on Linux, from the checkout;
// docs/benchmarks.md gives the method.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/bandalign/bandalign/aligner"
)

const (
	usage = `usage: go run ./cmd/benchmark [-sets REGEXP] [-ratios FILE] [-plot FILE] [flags]
       go run ./cmd/benchmark [-mode MODE] [-costs COSTS] [flags] TARGET QUERY
`
	// scalingName selects the scaling run as if it were a set.
	scalingName = "scaling"
)

func main() {
	var err error
	if isWorker() {
		err = work(os.Args[2], os.Args[3], os.Args[4])
	} else {
		var p plan
		if p, err = parsePlan(os.Args[1:]); err != nil {
			exit(2, err)
		}
		err = p.run()
	}
	if err != nil {
		exit(1, err)
	}
}

func exit(status int, err error) {
	fmt.Fprintln(os.Stderr, "benchmark:", err)
	os.Exit(status)
}

// plan is what the command line asks for.
type plan struct {
	sets                 []set
	searches             []search
	scaling              bool
	plotPath, ratiosPath string
	limit, longLimit     time.Duration
}

func parsePlan(arguments []string) (p plan, err error) {
	flags := flag.NewFlagSet("benchmark", flag.ExitOnError)
	flags.Usage = func() {
		fmt.Fprint(os.Stderr, usage)
		flags.PrintDefaults()
	}
	pattern := flags.String("sets", "", "run the built-in sets whose names match this `regexp`; \""+scalingName+"\" is one")
	flags.StringVar(&p.plotPath, "plot", "", "draw the scaling run in this SVG or PNG `file`")
	flags.StringVar(&p.ratiosPath, "ratios", "", "draw the ratios to the peers in this SVG or PNG `file`")
	flags.DurationVar(&p.limit, "limit", 10*time.Second, "stop a peer after this long")
	flags.DurationVar(&p.longLimit, "long-limit", 100*time.Second, "the limit of bandalign, and of the peers of whole jobs")
	mode := flags.String("mode", "global", "with files: "+strings.Join(modeNames, ", "))
	costs := flags.String("costs", "edit", "with files: edit, affine, two-piece, a preset or A,B,O,E[,O2,E2]")
	matrix := flags.String("matrix", "", "with files: the `name` of a matrix, which replaces A and B")
	exact := flags.Bool("exact", false, "with files: prove every result, however long it takes")
	if err := flags.Parse(arguments); err != nil {
		return p, err
	}
	p.longLimit = max(p.longLimit, p.limit)

	misplaced := []string{"mode", "costs", "matrix", "exact"}
	switch flags.NArg() {
	case 0:
		err = p.selectSets(*pattern)
	case 2:
		misplaced = []string{"sets", "plot"}
		p.sets = []set{{name: strings.Join(flags.Args(), " "), source: files(flags.Arg(0), flags.Arg(1))}}
		p.sets[0].job, err = parseJob(*mode, *costs, *matrix, *exact)
	default:
		return p, errors.New("give no files, or a target file and a query file after the flags")
	}
	flags.Visit(func(f *flag.Flag) {
		if slices.Contains(misplaced, f.Name) {
			err = fmt.Errorf("-%s does not apply when %d files are given", f.Name, flags.NArg())
		}
	})
	return p, cmp.Or(err, p.validate())
}

func (p *plan) selectSets(pattern string) error {
	selector, err := regexp.Compile(pattern)
	if err != nil {
		return err
	}
	var names []string
	for _, s := range builtInSets() {
		if names = append(names, s.name); selector.MatchString(s.name) {
			p.sets = append(p.sets, s)
		}
	}
	for _, s := range builtInSearches() {
		if names = append(names, s.name); selector.MatchString(s.name) {
			p.searches = append(p.searches, s)
		}
	}
	if p.scaling = selector.MatchString(scalingName); p.sets == nil && p.searches == nil && !p.scaling {
		return fmt.Errorf("no set matches %q: there are %s and %s", pattern, strings.Join(names, ", "), scalingName)
	}
	return nil
}

func (p *plan) validate() error {
	switch {
	case p.limit <= 0:
		return errors.New("-limit must be positive")
	case p.plotPath != "" && !p.scaling:
		return errors.New("-plot needs the set " + scalingName)
	case p.ratiosPath != "" && p.sets == nil && p.searches == nil:
		return errors.New("-ratios needs a set other than " + scalingName)
	}
	return cmp.Or(checkPicturePath(p.plotPath), checkPicturePath(p.ratiosPath))
}

func (p *plan) run() (err error) {
	b := bench{limit: p.limit, longLimit: p.longLimit, out: os.Stdout}
	if b.dir, err = os.MkdirTemp("", "bandalign-benchmark"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.dir)) }()
	go removeOnInterrupt(b.dir)
	if b.program, err = buildProgram(b.dir); err != nil {
		return err
	}
	if b.tools, err = newTools(b.dir, b.program); err != nil {
		return err
	}
	kernel, err := aligner.Kernel()
	if err != nil {
		return err
	}
	fmt.Printf("%s, %s kernel, %s, one thread.\n", processor(), kernel, runtime.Version())

	var rows []row
	if p.sets != nil {
		rows, err = b.compare(p.sets)
	}
	if p.searches != nil {
		more, searchErr := b.compareSearches(p.searches)
		rows, err = append(rows, more...), errors.Join(err, searchErr)
	}
	if p.ratiosPath != "" {
		err = errors.Join(err, plotRatios(p.ratiosPath, rows))
	}
	if !p.scaling {
		return err
	}
	curves, scalingErr := b.scale(scalingLengths)
	if scalingErr == nil && p.plotPath != "" {
		scalingErr = plotScaling(p.plotPath, scalingLengths, curves)
	}
	return errors.Join(err, scalingErr)
}

// removeOnInterrupt spares the disk a set's files after Ctrl-C, which also ends
// the tool that is running.
func removeOnInterrupt(dir string) {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	<-interrupts
	exit(130, errors.Join(errors.New("interrupted"), os.RemoveAll(dir)))
}

// processor returns the CPU's model or, failing that, its architecture.
func processor() string {
	text, _ := os.ReadFile("/proc/cpuinfo")
	if match := regexp.MustCompile(`model name\s*: (.+)`).FindSubmatch(text); match != nil {
		return string(match[1])
	}
	return runtime.GOARCH
}
