package compattest

import (
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testrelease"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

// jigsaw has regions that differ from the boxes in r3c3 and r3c4. The first release
// takes them for a comment.
const jigsaw = "1" + "................................................................................" +
	" 111222333111222333112122333444555666444555666444555666777888999777888999777888999"

const tooOld = "too old"

// withFirstRelease is eachProgram for the one release that knows only classic solving.
func withFirstRelease(t *testing.T, test func(t *testing.T, released, current program)) {
	t.Parallel()
	test(t, build(t, testrelease.First(t)), build(t, currentSource(t)))
}

func TestNewCommandsSayThatTheFirstReleaseIsTooOld(t *testing.T) {
	withFirstRelease(t, func(t *testing.T, released, current program) {
		newClient := pairing{client: current, server: released.serve(t)}
		for _, command := range []string{"rate", "hint", "candidates", "minimize"} {
			if got := newClient.call(t, testboard.Easy, command); got.status != 3 || !strings.Contains(got.stderr, tooOld) {
				t.Errorf("%s on a released server: %+v", command, got)
			}
		}
	})
}

func TestTheClientKeepsTheFirstReleaseFromIgnoringRules(t *testing.T) {
	withFirstRelease(t, func(t *testing.T, released, _ program) {
		address := released.serve(t).address
		asText := &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Puzzle{Puzzle: jigsaw}}
		if _, err := sudokuv1.NewSudokuServiceClient(testserver.Conn(t, address)).Solve(t.Context(), asText); err != nil {
			t.Fatal("the release refuses the jigsaw by itself, so the test shows nothing: ", err)
		}
		c := testserver.Dial(t, address)
		typed := &sudokuv1.Variant{Rules: []*sudokuv1.VariantRule{{Kind: &sudokuv1.VariantRule_AntiKing{AntiKing: &sudokuv1.WholeBoard{}}}}}
		_, errText := c.Solve(t.Context(), jigsaw, nil)
		_, errTyped := c.SolveVariant(t.Context(), typed, nil)
		_, errStream := c.Trace(t.Context(), &sudokuv1.SolveStreamRequest{Input: &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: jigsaw}})
		for _, err := range []error{errText, errTyped, errStream} {
			if status.Code(err) != codes.InvalidArgument || !strings.Contains(err.Error(), tooOld) {
				t.Errorf("got %v", err)
			}
		}
		items, err := c.SolveBatch(t.Context(), []string{"123", jigsaw, testboard.Easy}, nil)
		if err != nil || !strings.Contains(items[0].GetError(), "3 cells") || !strings.Contains(items[1].GetError(), tooOld) || items[2].GetSolution() == "" {
			t.Errorf("a batch: got %v, %v", items, err)
		}
		items, err = c.SolveVariants(t.Context(), []*sudokuv1.Variant{typed}, nil)
		if err != nil || !strings.Contains(items[0].GetError(), tooOld) {
			t.Errorf("a batch of variants: got %v, %v", items, err)
		}
	})
}

func TestTheFirstReleaseNeverTakesAVariantForClassic(t *testing.T) {
	withFirstRelease(t, func(t *testing.T, released, current program) {
		newClient := pairing{client: current, server: released.serve(t)}
		for _, command := range []string{"solve", "trace", "compare"} {
			if got := newClient.call(t, jigsaw, command); got.status != 2 || !strings.Contains(got.stderr, tooOld) {
				t.Errorf("%s on a released server: %+v", command, got)
			}
		}
		// Backtracking cites no rule here, so only the start of the trace tells.
		trace := current.run(t, "", "trace", "--json", "--strategy", "backtracking", "--max-events", "1", ".Shape~4x4.AntiKing").stdout
		wantVerified(t, "the variant's trace", current, trace)
		if got := released.run(t, trace, "verify", "-"); got.status == 0 || !strings.Contains(got.stderr, "later version") {
			t.Errorf("the released checker: %+v", got)
		}
	})
}
