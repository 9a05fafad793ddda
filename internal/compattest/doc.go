// Package compattest compares this source with every released version: the API,
// the Go packages, the commands and flags, and the two programs as each other's
// client and server.
package compattest
