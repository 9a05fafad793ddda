package client_test

import (
	"crypto/tls"
	"testing"
	"testing/synctest"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testcert"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

func TestServerNameAppliesToEveryAddressOfAList(t *testing.T) {
	authority := testcert.NewAuthority(t)
	config := server.Config{TLS: authority.Config(t)}
	list := testserver.Start(t, config) + "," + testserver.Start(t, config)
	expecting := func(name string) *client.Client {
		return testserver.Dial(t, list, client.WithTLS(&tls.Config{RootCAs: authority.Pool, ServerName: name}), client.WithPatience(0))
	}
	solveEasy(t, expecting(""))
	solveEasy(t, expecting("localhost"))
	_, err := expecting("other").Solve(t.Context(), testboard.Easy, nil)
	wantError(t, err, codes.Unavailable, "not other")
}

func TestTLSConnectsOverASlowLink(t *testing.T) {
	for _, version := range []uint16{tls.VersionTLS12, tls.VersionTLS13} {
		for _, roundTrip := range []time.Duration{700 * time.Millisecond, 1400 * time.Millisecond} {
			synctest.Test(t, func(t *testing.T) {
				config := testcert.NewAuthority(t).Config(t)
				config.MaxVersion = version
				link := testserver.ServeLink(t, testserver.New(t, server.Config{TLS: config}), roundTrip)
				solveEasy(t, testserver.Dial(t, testserver.LinkTarget, client.WithTLS(config), client.WithDialOptions(link.Option())))
			})
		}
	}
}
