package admit

import (
	"context"
	"slices"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/shares"
)

// A Server is a gRPC server whose services are all behind a gate.
//
// gRPC reads and decodes a unary request before its interceptors run. Here they
// run first, and see no request; then the gate decides, and only then is the
// request read. A tap handle could refuse as early, but its refusals would reach
// neither the log nor the metrics, and it cannot see a request's size.
type Server struct {
	*grpc.Server
	gate *Gate
}

// NewServer returns a gRPC server behind the gate. The options must include
// [Gate.Credentials].
func (g *Gate) NewServer(options ...grpc.ServerOption) Server {
	own := []grpc.ServerOption{grpc.ForceServerCodecV2(encodedCodec{}), grpc.ChainStreamInterceptor(g.wrapStream)}
	return Server{grpc.NewServer(append(own, options...)...), g}
}

// RegisterService puts the gate around each method of a service, and registers it.
func (s Server) RegisterService(service *grpc.ServiceDesc, implementation any) {
	wrapped := *service
	wrapped.Methods, wrapped.Streams = slices.Clone(service.Methods), slices.Clone(service.Streams)
	for i, method := range service.Methods {
		info := &grpc.UnaryServerInfo{Server: implementation, FullMethod: "/" + service.ServiceName + "/" + method.MethodName}
		wrapped.Methods[i].Handler = s.gate.unaryHandler(info, method.Handler)
	}
	for i, stream := range service.Streams {
		wrapped.Streams[i].Handler = streamHandler(stream.Handler)
	}
	s.Server.RegisterService(&wrapped, implementation)
}

func (g *Gate) unaryHandler(info *grpc.UnaryServerInfo, handler grpc.MethodHandler) grpc.MethodHandler {
	serve := func(ctx context.Context, _ any) (any, error) {
		call, err := g.newCall(ctx, info.FullMethod, false)
		if err != nil {
			return nil, err
		}
		var response encoded
		err = call.run(func() error {
			message, err := handler(info.Server, call, call.receiveOnly, nil)
			if err == nil {
				response, err = call.encodeResponse(message)
			}
			return err
		})
		if err != nil {
			response.free()
			return nil, err
		}
		return response, nil
	}
	return func(_ any, ctx context.Context, _ func(any) error, intercept grpc.UnaryServerInterceptor) (any, error) {
		if intercept == nil {
			return serve(ctx, nil)
		}
		return intercept(ctx, nil, info, serve)
	}
}

// wrapStream is the outermost interceptor, so that the others see the messages of
// a stream. streamHandler is inside them all, so that they see its refusal too.
func (g *Gate) wrapStream(srv any, inner grpc.ServerStream, info *grpc.StreamServerInfo, handler grpc.StreamHandler) error {
	call, err := g.newCall(inner.Context(), info.FullMethod, true)
	if err != nil {
		return err
	}
	return handler(srv, &stream{ServerStream: inner, call: call, takesMany: info.IsClientStream})
}

func streamHandler(handler grpc.StreamHandler) grpc.StreamHandler {
	return func(srv any, stream grpc.ServerStream) error {
		return CallOf(stream.Context()).run(func() error { return handler(srv, stream) })
	}
}

func (g *Gate) newCall(ctx context.Context, method string, isStream bool) (*Call, error) {
	wire, ok := grpc.ServerTransportStreamFromContext(ctx).(wire)
	if !ok {
		return nil, status.Error(codes.Internal, "the server was built with a version of gRPC whose streams it cannot read")
	}
	return &Call{Context: ctx, gate: g, method: method, isStream: isStream, conn: connectionOf(ctx), wire: wire}, nil
}

// run admits the call, runs its handler, and gives back whatever the call held,
// even after a panic. Its error is a status.
func (c *Call) run(handler func() error) (err error) {
	g, auxiliary := c.gate, isAuxiliary(c.method)
	c.id, err = g.identify(c.method, ClientAddress(c), func() string { return header(c, "authorization") })
	if err == nil && !auxiliary {
		err = g.checkRate(c.id.Client)
	}
	if err != nil {
		return err
	}
	c.opened = time.Now()
	g.pool.Join(&c.holder, c.id, c)
	defer func() { err = c.finish(err) }()

	if c.isStream && auxiliary {
		if err := c.hold(shares.Watches, 1); err != nil {
			return err
		}
		return handler()
	}
	c.conn.lastUsed.Store(c.opened.UnixNano())
	c.conn.calls.Add(1)
	defer c.conn.calls.Add(-1)
	if err := c.hold(shares.Calls, 1); err != nil {
		return err
	}
	if c.isStream {
		if err := c.hold(shares.Streams, 1); err != nil {
			return err
		}
		g.streams.Add(1)
		defer g.streams.Add(-1)
	}
	return handler()
}

// finish ends a call whose handler has returned err, and returns its status.
func (c *Call) finish(err error) error {
	c.Pause()
	c.recordCost(min(c.computed, firstTurn))
	if c.turns != nil {
		c.turns.End()
	}
	cause := c.ending.settle(nil)
	c.leaveOnceSent()
	if cause != nil {
		return cause
	}
	if _, isStatus := status.FromError(err); !isStatus {
		return status.FromContextError(err).Err()
	}
	return err
}
