// Package client calls a sudoku.v1.SudokuService. A call's error carries a gRPC
// status, which package google.golang.org/grpc/status reads.
package client

import (
	"context"
	"fmt"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A Client is safe for concurrent use.
type Client struct {
	conn *grpc.ClientConn
	rpc  sudokuv1.SudokuServiceClient
}

// An Option changes how [New] connects.
type Option func(*settings)

type settings struct {
	dial []grpc.DialOption
}

// WithDialOptions passes options to gRPC, after the client's own.
func WithDialOptions(options ...grpc.DialOption) Option {
	return func(s *settings) { s.dial = append(s.dial, options...) }
}

// New returns a client for the service at a gRPC target, such as
// "127.0.0.1:50051". It connects on the first call, without TLS.
func New(target string, options ...Option) (*Client, error) {
	s := settings{dial: []grpc.DialOption{grpc.WithTransportCredentials(insecure.NewCredentials())}}
	for _, option := range options {
		option(&s)
	}
	conn, err := grpc.NewClient(target, s.dial...)
	if err != nil {
		return nil, fmt.Errorf("server address %q: %w", target, err)
	}
	return &Client{conn: conn, rpc: sudokuv1.NewSudokuServiceClient(conn)}, nil
}

// Close ends the client's calls and connections.
func (c *Client) Close() error { return c.conn.Close() }

// Solve solves a puzzle given as text. The options may be nil.
func (c *Client) Solve(ctx context.Context, puzzle string, options *sudokuv1.Options) (*sudokuv1.Result, error) {
	response, err := c.rpc.Solve(ctx, &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Puzzle{Puzzle: puzzle}, Options: options})
	return response.GetResult(), err
}

// SolveGrid solves a puzzle given as a grid. The options may be nil.
func (c *Client) SolveGrid(ctx context.Context, grid *sudokuv1.Grid, options *sudokuv1.Options) (*sudokuv1.Result, error) {
	response, err := c.rpc.Solve(ctx, &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Grid{Grid: grid}, Options: options})
	return response.GetResult(), err
}

// SolveBatch solves many puzzles in one call, and returns an item for each, in
// order. A bad puzzle sets its item's Error, and does not fail the call.
func (c *Client) SolveBatch(ctx context.Context, puzzles []string, options *sudokuv1.Options) ([]*sudokuv1.BatchItem, error) {
	response, err := c.rpc.SolveBatch(ctx, &sudokuv1.SolveBatchRequest{Puzzles: puzzles, Options: options})
	if err == nil && len(response.GetItems()) != len(puzzles) {
		return nil, status.Errorf(codes.Internal, "the server gave %d answers for %d puzzles", len(response.GetItems()), len(puzzles))
	}
	return response.GetItems(), err
}
