package client

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"google.golang.org/grpc"
	"google.golang.org/grpc/resolver"
	"google.golang.org/grpc/resolver/manual"
)

// A target is where the service is: one or more addresses, or else a URI.
type target struct {
	text      string
	addresses []string
	uri       *url.URL
}

func parseTarget(text string) (target, error) {
	t := target{text: strings.TrimSpace(text)}
	if t.text == "" {
		return t, errors.New("it is empty: write it as HOST:PORT")
	}
	if scheme, rest, _ := strings.Cut(t.text, ":"); strings.HasPrefix(rest, "/") || resolver.Get(scheme) != nil && !isPort(rest) {
		if scheme == "http" || scheme == "https" {
			return t, fmt.Errorf("write it as HOST:PORT, without %s://", scheme)
		}
		var err error
		t.uri, err = url.Parse(t.text)
		return t, err
	}
	for address := range strings.SplitSeq(t.text, ",") {
		address = strings.TrimSpace(address)
		_, port, err := net.SplitHostPort(address)
		// gRPC gives a name without a port the port 443, but not so in a list.
		if bareName := !strings.ContainsAny(t.text, ":,"); !bareName && (err != nil || !isPort(port)) {
			return t, fmt.Errorf("%q is not of the form HOST:PORT", address)
		}
		if !slices.Contains(t.addresses, address) {
			t.addresses = append(t.addresses, address)
		}
	}
	return t, nil
}

func isPort(text string) bool {
	port, err := net.LookupPort("tcp", text)
	return err == nil && port > 0
}

// forGRPC returns the target in gRPC's terms, with the resolver that a list needs.
// Unless serverName is set, each replica's certificate must have its own name.
func (t target) forGRPC(serverName string) (string, []grpc.DialOption) {
	switch len(t.addresses) {
	case 0:
		return t.text, nil
	case 1:
		return t.addresses[0], nil
	}
	var state resolver.State
	for _, address := range t.addresses {
		replica := resolver.Address{Addr: address, ServerName: cmp.Or(serverName, address)}
		state.Endpoints = append(state.Endpoints, resolver.Endpoint{Addresses: []resolver.Address{replica}})
	}
	list := manual.NewBuilderWithScheme("list")
	list.InitialState(state)
	return "list:///" + t.addresses[0], []grpc.DialOption{grpc.WithResolvers(list)}
}

// isLocal reports whether the target names nothing beyond this machine.
func (t target) isLocal() bool {
	if t.uri == nil {
		return !slices.ContainsFunc(t.addresses, func(address string) bool { return !isLoopback(address) })
	}
	switch t.uri.Scheme {
	case "unix", "unix-abstract":
		return true
	case "dns", "passthrough":
		return isLoopback(resolver.Target{URL: *t.uri}.Endpoint())
	}
	return false
}

func isLoopback(address string) bool {
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		host = address
	}
	ip, _ := netip.ParseAddr(host)
	return host == "" || host == "localhost" || ip.IsLoopback()
}
