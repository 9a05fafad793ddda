// Package convert turns requests into the solver's types, and what the solver
// finds into messages. Its errors are gRPC statuses that name the field at fault.
// It knows nothing of clients, load or time.
package convert
