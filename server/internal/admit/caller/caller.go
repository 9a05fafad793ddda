// Package caller says who makes a call, which is what every share is reckoned by.
package caller

import "net/netip"

// ipv6Subnet is the length of the prefix within which one host can commonly
// choose any address.
const ipv6Subnet = 64

// A Client is an IPv4 address or an IPv6 subnet, together with a token. Behind a
// proxy all have the same address, and only the token tells them apart.
type Client struct {
	Network netip.Prefix
	Token   uint64
}

// An ID is one connection of a client. Clients share the server equally, and a
// client's connections share its part equally.
type ID struct {
	Client     Client
	Connection netip.AddrPort
}

// New returns the ID of a call from an address. Its token is 0 if it has none.
func New(from netip.AddrPort, token uint64) ID {
	address := from.Addr().Unmap()
	network, _ := address.Prefix(min(address.BitLen(), ipv6Subnet)) // The length always suits the address.
	return ID{Client{network, token}, from}
}
