package client

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// Rate says how hard a puzzle is for a person. One without exactly one solution
// gets that verdict and no rating.
func (c *Client) Rate(ctx context.Context, req *sudokuv1.RateRequest) (*sudokuv1.RateResponse, error) {
	return c.rpc.Rate(ctx, req)
}

// RateBatch rates many puzzles, in the way that [Client.SolveBatch] solves them.
// The options may be nil.
func (c *Client) RateBatch(ctx context.Context, puzzles []string, options *sudokuv1.RateOptions) ([]*sudokuv1.RateBatchItem, error) {
	return inPieces(c, allSendable(puzzles), func(piece []string) ([]*sudokuv1.RateBatchItem, error) {
		response, err := c.rpc.RateBatch(ctx, &sudokuv1.RateBatchRequest{Puzzles: piece, Options: options})
		return response.GetItems(), err
	})
}

// Hint finds a player's mistakes or, if there are none, the easiest next steps.
func (c *Client) Hint(ctx context.Context, req *sudokuv1.HintRequest) (*sudokuv1.HintResponse, error) {
	return c.rpc.Hint(ctx, req)
}
