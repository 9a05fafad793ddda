package client

import (
	"context"
	"slices"
	"unicode/utf8"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/batchcodec"
)

// pieces is how many parts a refused batch is cut into. Each try at a slow batch
// wastes the server's whole time limit, so halving would be too timid.
const pieces = 4

// SolveBatch solves many puzzles in one call, and returns an item for each, in
// order. A bad puzzle sets its item's Error, and does not fail the call. A
// batch that is too large for the server, or takes it too long, is sent again
// in pieces. If a piece fails, the items before it come with the error.
func (c *Client) SolveBatch(ctx context.Context, puzzles []string, options *sudokuv1.Options) ([]*sudokuv1.BatchItem, error) {
	return inPieces(c, allSendable(puzzles), func(piece []string) ([]*sudokuv1.BatchItem, error) {
		req := &sudokuv1.SolveBatchRequest{Puzzles: slices.Clone(piece), Options: options}
		for i, text := range piece {
			if variant := asVariant(text, options); variant != nil {
				req.Puzzles[i], req.Variants = "", append(req.GetVariants(), variant)
			}
		}
		return c.solvePiece(ctx, req)
	})
}

// solvePiece makes one call for a batch that has an empty text for each of its variants.
func (c *Client) solvePiece(ctx context.Context, req *sudokuv1.SolveBatchRequest) ([]*sudokuv1.BatchItem, error) {
	response, err := c.rpc.SolveBatch(ctx, req, grpc.ForceCodecV2(batchcodec.New()))
	variants := req.GetVariants()
	for i, item := range response.GetItems() {
		if len(variants) == 0 || i >= len(req.GetPuzzles()) || req.GetPuzzles()[i] != "" {
			continue
		}
		if item.GetError() == foundNoText {
			item.Error = whyRefused(variants[0], req.GetOptions())
		}
		variants = variants[1:]
	}
	return response.GetItems(), err
}

// allSendable is [sendable] for a list, which it leaves unchanged.
func allSendable(puzzles []string) []string {
	if slices.ContainsFunc(puzzles, func(puzzle string) bool { return !utf8.ValidString(puzzle) }) {
		puzzles = slices.Clone(puzzles)
		for i := range puzzles {
			puzzles[i] = sendable(puzzles[i])
		}
	}
	return puzzles
}

// inPieces calls for all the puzzles at once, and for fewer at a time if the
// server refuses so many.
func inPieces[Puzzle, Item any](c *Client, puzzles []Puzzle, call func([]Puzzle) ([]Item, error)) ([]Item, error) {
	var items []Item
	for size := len(puzzles); ; {
		size = min(size, len(puzzles))
		answers, err := call(puzzles[:size])
		switch {
		case err != nil && size > 1 && !c.retrier.disabled && wantsSmallerBatch(err):
			size = (size + pieces - 1) / pieces
		case err != nil:
			return items, err
		case len(answers) != size:
			return items, status.Errorf(codes.Internal, "the server gave %d answers for %d puzzles", len(answers), size)
		default:
			items, puzzles = append(items, answers...), puzzles[size:]
			if len(puzzles) == 0 {
				return items, nil
			}
		}
	}
}
