package admit

import (
	"context"

	"google.golang.org/grpc"
)

// A stream is a gRPC stream whose messages pass through its call. It holds no slot
// while it waits for its client.
type stream struct {
	grpc.ServerStream
	call *Call
	// takesMany is set if the client may send more than one request.
	takesMany bool
}

func (s *stream) Context() context.Context { return s.call }

func (s *stream) RecvMsg(m any) error {
	if s.takesMany {
		return s.call.receive(m, false)
	}
	return s.call.receiveOnly(m)
}

// SendMsg encodes the message before it returns, so the handler may then reuse it.
// While it waits for the client, the call's other workers stop at their next Yield.
func (s *stream) SendMsg(m any) error {
	s.call.mu.Lock()
	defer s.call.mu.Unlock()
	message, err := s.call.encode(m)
	if err != nil {
		return err
	}
	s.call.beginWait()
	err = s.ServerStream.SendMsg(message)
	s.call.endWait()
	if err != nil {
		return err
	}
	return s.call.resume()
}
