// Package clustertest tests the sudoku program as it is deployed: real
// processes on loopback, which are balanced, secured and killed.
package clustertest
