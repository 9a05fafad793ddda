// Package client calls a sudoku.v1.SudokuService. A call's error carries a gRPC
// status, which package google.golang.org/grpc/status reads. That holds when its
// context ends too: test for codes.DeadlineExceeded, not the context's error.
package client

import (
	"context"
	"fmt"
	"slices"
	"unicode/utf8"

	"google.golang.org/grpc"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A Client is safe for concurrent use.
type Client struct {
	conn *grpc.ClientConn
	rpc  sudokuv1.SudokuServiceClient
	// retrier is copied for each stream.
	retrier retrier
}

// New returns a client for the service at a target, which is an address such as
// "127.0.0.1:50051", several with commas between, a DNS name with a port, or
// any gRPC target. It connects on the first call.
//
// The client spreads its calls over the target's replicas. It repeats a call
// whose replica fails, and one that a busy service asks it to repeat.
func New(target string, options ...Option) (*Client, error) {
	s := settings{patience: DefaultPatience}
	for _, option := range options {
		option(&s)
	}
	parsed, err := parseTarget(target)
	if err != nil {
		return nil, fmt.Errorf("server address %q: %w", target, err)
	}
	secure, err := s.credentials(parsed)
	if err != nil {
		return nil, err
	}
	c := &Client{retrier: retrier{target: parsed.text, patience: s.patience, disabled: s.noFailover}}
	var failover []grpc.DialOption
	if !s.noFailover {
		failover = append(balancing(parsed), grpc.WithChainUnaryInterceptor(c.retrier.intercept))
	}
	var serverName string
	if s.tls != nil {
		serverName = s.tls.ServerName
	}
	name, resolve := parsed.forGRPC(serverName)
	c.conn, err = grpc.NewClient(name, slices.Concat(secure, resolve, failover, s.dial)...)
	if err != nil {
		return nil, fmt.Errorf("server address %q: %w", target, err)
	}
	c.rpc = sudokuv1.NewSudokuServiceClient(c.conn)
	return c, nil
}

// Close ends the client's calls and connections.
func (c *Client) Close() error { return c.conn.Close() }

// Solve solves a puzzle given as text. The options may be nil.
func (c *Client) Solve(ctx context.Context, puzzle string, options *sudokuv1.Options) (*sudokuv1.Result, error) {
	puzzle = sendable(puzzle)
	if variant := asVariant(puzzle, options); variant != nil {
		return c.SolveVariant(ctx, variant, options)
	}
	response, err := c.rpc.Solve(ctx, &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Puzzle{Puzzle: puzzle}, Options: options})
	return response.GetResult(), err
}

// sendable replaces what is not UTF-8, which protobuf refuses to send. The
// server then says where the puzzle is at fault, unless that is in a comment.
func sendable(puzzle string) string {
	if utf8.ValidString(puzzle) {
		return puzzle
	}
	return string([]rune(puzzle)) // This replaces each bad byte by itself, so no cell shifts.
}

// SolveGrid solves a puzzle given as a grid. The options may be nil.
func (c *Client) SolveGrid(ctx context.Context, grid *sudokuv1.Grid, options *sudokuv1.Options) (*sudokuv1.Result, error) {
	response, err := c.rpc.Solve(ctx, &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Grid{Grid: grid}, Options: options})
	return response.GetResult(), err
}
