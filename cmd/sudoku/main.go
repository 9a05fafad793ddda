// Command sudoku serves the Sudoku service, and calls it from a terminal.
package main

import (
	"errors"
	"fmt"
	"os"
	"regexp"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/client"
)

// An exitStatus is an error that has been reported already. Of two, the greater
// is the more serious.
type exitStatus int

const (
	exitOK          exitStatus = iota
	exitUnsolved               // a puzzle is unsolvable or undecided, or a trace fails its check
	exitBadInput               // bad input or usage
	exitUnavailable            // the service could not be reached, or refused the call
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// dashedPuzzle matches pflag's complaints about a puzzle whose blanks are dashes.
var dashedPuzzle = regexp.MustCompile(`^(bad flag syntax|unknown (shorthand )?flag: (--|')\d)`)

func main() { os.Exit(int(report(rootCommand().Execute()))) }

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "sudoku",
		Short: "Solve Sudoku puzzles, and watch the search",
		Long: `Solve Sudoku puzzles from 1x1 to 64x64, and watch the search.

INPUT is a puzzle, a file of puzzles, or - for standard input. Without --server,
a command starts a service of its own.

Exit status: 0 all solved; 1 some unsolvable or undecided, or a trace that fails
its check; 2 bad input or usage; 3 the service is unreachable or refused the call.`,
		Example:       "  sudoku solve " + examplePuzzle + "\n  sudoku trace puzzle.txt\n  sudoku serve",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if dashedPuzzle.MatchString(err.Error()) {
			return fmt.Errorf("%w (put -- before a puzzle that begins with a dash)", err)
		}
		return fmt.Errorf("%w (see '%s --help')", err, cmd.CommandPath())
	})
	root.AddCommand(serveCommand(), solveCommand(), traceCommand(), compareCommand(), generateCommand(), minimizeCommand(), convertCommand(), verifyCommand())
	root.AddCommand(rateCommand(), hintCommand(), candidatesCommand())
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		if cmd.Name() == cobra.ShellCompRequestCmd {
			prepareCompletion(root)
		}
	}
	return root
}

// report prints an error, unless it has been printed, and says how serious it is.
func report(err error) exitStatus {
	if err == nil {
		return exitOK
	}
	if reported, ok := errors.AsType[exitStatus](err); ok {
		return reported
	}
	refusal, fromService := status.FromError(err)
	switch {
	case !fromService, refusal.Code() == codes.InvalidArgument:
		warn("%s", refusal.Message())
		return exitBadInput
	case refusal.Code() == codes.Unavailable:
		warn("the service is unavailable: %s", refusal.Message())
	case refusal.Code() == codes.Unimplemented:
		warn("the server is too old for this command, or is another service: %s", refusal.Message())
	case refusal.Code() == codes.Aborted:
		warn("%s", refusal.Message())
	case client.Reason(err) == "BAD_TOKEN":
		warn("the service wants a token that it knows: give one with --token-file or $%s", tokenVariable)
	default:
		warn("the service refused the call (%v): %s", refusal.Code(), refusal.Message())
	}
	return exitUnavailable
}
