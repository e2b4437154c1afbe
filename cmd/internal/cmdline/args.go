package cmdline

import (
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
)

// Arguments is a command's arguments taken apart.
type Arguments struct {
	Settings []Setting
	Operands []string
	// Help is true when help was asked for, whatever else is wrong.
	Help bool
}

// Setting is one use of a flag.
type Setting struct {
	// Name is the flag's own name, whichever alias was typed.
	Name string
	// Words is what was typed.
	Words []string
	// Value is checked and in its plainest form.
	Value string
}

// Normalize takes apart what follows a command's name. Flags may come after
// operands, short flags may be joined to their values and to each other, and
// numbers are decimal. Its errors are UsageErrors.
func Normalize(command *cli.Command, args []string) (Arguments, error) {
	var result Arguments
	var firstErr error
	flags := flagsOf(command.Flags)
	for len(args) > 0 {
		switch arg := args[0]; {
		case arg == "--":
			result.Operands, args = append(result.Operands, args[1:]...), nil
		case len(arg) < 2 || arg[0] != '-':
			result.Operands, args = append(result.Operands, arg), args[1:]
		default:
			setting, rest, err := takeFlag(flags, args)
			if args = rest; firstErr == nil {
				firstErr = err
			}
			result.Help = result.Help || setting.Name == "help"
			result.Settings = append(result.Settings, setting)
		}
	}
	if result.Help {
		return result, nil
	}
	return result, firstErr
}

// Words returns the arguments in the one form that urfave/cli reads rightly.
func (a Arguments) Words() []string {
	var words []string
	for _, setting := range a.Settings {
		words = append(words, "--"+setting.Name+"="+setting.Value)
	}
	return append(append(words, "--"), a.Operands...)
}

func takeFlag(flags []flag, args []string) (setting Setting, rest []string, err error) {
	arg, rest := args[0], args[1:]
	spelling, value, joined := strings.Cut(arg, "=")
	if arg[1] != '-' {
		if find(flags, "-"+spelling) != nil && len(spelling) > 2 {
			return setting, rest, Usagef("%s needs two dashes: -%s", spelling, spelling)
		}
		spelling, value, joined = arg[:2], strings.TrimPrefix(arg[2:], "="), len(arg) > 2
	}
	f := find(flags, spelling)
	if f == nil {
		return setting, rest, unknownFlag(flags, strings.SplitN(arg, "=", 2)[0])
	}
	setting = Setting{Name: f.definition.Names()[0], Words: args[:1]}
	switch {
	case f.placeholder == "" && !joined:
		value = "true"
	case f.placeholder == "" && arg[1] != '-':
		setting.Words, value, rest = []string{spelling}, "true", append([]string{"-" + value}, rest...)
	case !joined && (len(rest) == 0 || find(flags, rest[0]) != nil):
		return setting, rest, Usagef("%s needs a value", spelling)
	case !joined:
		setting.Words, value, rest = args[:2], rest[0], rest[1:]
	}
	setting.Value, err = f.checked(spelling, value)
	return setting, rest, err
}

func find(flags []flag, spelling string) *flag {
	for i := range flags {
		if slices.Contains(flags[i].spellings, spelling) {
			return &flags[i]
		}
	}
	return nil
}

func unknownFlag(flags []flag, typed string) error {
	for _, f := range flags {
		for _, spelling := range f.spellings {
			if len(typed) > 3 && (strings.EqualFold(spelling, typed) || strings.HasPrefix(spelling, typed[:len(typed)-1]) && len(typed) > 4) {
				return Usagef("unknown flag %s: did you mean %s?", typed, spelling)
			}
		}
	}
	return Usagef("unknown flag %s", typed)
}

// checked returns a value as urfave/cli should see it: it would read 010 as 8.
func (f *flag) checked(spelling, value string) (string, error) {
	var err error
	kind, normal := "a whole number", value
	switch f.definition.(type) {
	case *cli.IntFlag, *cli.Int64Flag:
		var n int64
		n, err = strconv.ParseInt(value, 10, strconv.IntSize)
		normal = strconv.FormatInt(n, 10)
	case *cli.UintFlag, *cli.Uint64Flag:
		var n uint64
		n, err = strconv.ParseUint(value, 10, 64)
		kind, normal = "a whole number from 0", strconv.FormatUint(n, 10)
	case *cli.Float64Flag:
		kind = "a number"
		_, err = strconv.ParseFloat(value, 64)
	case *cli.BoolFlag:
		kind = "no value, true or false"
		_, err = strconv.ParseBool(value)
	case ChoiceFlag:
		if normal = strings.ToLower(value); !slices.Contains(f.choices, normal) {
			return "", Usagef("%s takes one of %s, not %q", spelling, strings.Join(f.choices, ", "), value)
		}
	default:
		// An unset shell variable must not pass for a flag that was never given.
		if value == "" {
			return "", Usagef("%s needs a value", spelling)
		}
	}
	if err != nil {
		return "", Usagef("%s takes %s, not %q", spelling, kind, value)
	}
	return normal, nil
}
