package client

import (
	"context"

	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// The first release knows no rules. It takes some texts that have them, such as a
// jigsaw on one line, for classic puzzles, and answers wrongly. So the client sends
// such a text as a Variant, in which that release finds no puzzle at all.
const (
	// These are its words for a request without a puzzle, and for an empty text in a batch.
	foundNoPuzzle = "no puzzle: set puzzle to its text, or grid to its cells"
	foundNoText   = "the input is empty"

	knowsNoRules = "the puzzle has rules, and the server is too old to apply them"
)

// SolveVariant solves a puzzle with rules. The options may be nil.
func (c *Client) SolveVariant(ctx context.Context, variant *sudokuv1.Variant, options *sudokuv1.Options) (*sudokuv1.Result, error) {
	response, err := c.rpc.Solve(ctx, &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Variant{Variant: variant}, Options: options})
	return response.GetResult(), reworded(err, variant, options)
}

// SolveVariants is [Client.SolveBatch] for puzzles with rules.
func (c *Client) SolveVariants(ctx context.Context, variants []*sudokuv1.Variant, options *sudokuv1.Options) ([]*sudokuv1.BatchItem, error) {
	return inPieces(c, variants, func(piece []*sudokuv1.Variant) ([]*sudokuv1.BatchItem, error) {
		return c.solvePiece(ctx, &sudokuv1.SolveBatchRequest{Puzzles: make([]string, len(piece)), Variants: piece, Options: options})
	})
}

// Candidates finds, for each cell of a puzzle, the values that it has in some solution.
func (c *Client) Candidates(ctx context.Context, req *sudokuv1.CandidatesRequest) (*sudokuv1.CandidatesResponse, error) {
	return c.rpc.Candidates(ctx, req)
}

// asVariant returns a text as a variant, or nil if it is a classic puzzle. One that
// cannot be read may have a rule that we do not know, and so is a variant too.
func asVariant(text string, options *sudokuv1.Options) *sudokuv1.Variant {
	if options.GetNotation() == nil && clean.Is(text) {
		return nil
	}
	if puzzle, err := read(text, options); err == nil && len(puzzle.Board.Rules) == 0 {
		return nil
	}
	return &sudokuv1.Variant{Givens: &sudokuv1.Variant_Puzzle{Puzzle: text}}
}

func read(text string, options *sudokuv1.Options) (notation.Puzzle, error) {
	n := options.GetNotation()
	shape := board.Shape{BoxHeight: int(n.GetBoxHeight()), BoxWidth: int(n.GetBoxWidth())}
	return notation.Parse(text, notation.Hints{Shape: shape, Symbols: n.GetSymbols(), Format: n.GetFormat()})
}

// reworded gives the true cause if a server that knows no rules refused a variant.
func reworded(err error, variant *sudokuv1.Variant, options *sudokuv1.Options) error {
	refusal := status.Convert(err).Proto()
	if variant == nil || refusal.GetMessage() != foundNoPuzzle {
		return err
	}
	refusal.Message = whyRefused(variant, options)
	return status.ErrorProto(refusal)
}

func whyRefused(variant *sudokuv1.Variant, options *sudokuv1.Options) string {
	if text, isText := variant.GetGivens().(*sudokuv1.Variant_Puzzle); isText {
		if _, err := read(text.Puzzle, options); err != nil {
			return err.Error()
		}
	}
	return knowsNoRules
}
