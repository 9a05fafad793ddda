package web_test

import (
	"crypto/tls"
	"net"
	"strconv"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testcert"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/server/web"
)

func TestBothPortsAdmitTheSameCallers(t *testing.T) {
	ours, theirs := testcert.NewAuthority(t), testcert.NewAuthority(t)
	anonymous, member := &tls.Config{RootCAs: ours.Pool}, ours.Config(t)
	foreign := theirs.Issue(t).Certificate
	stranger := &tls.Config{RootCAs: ours.Pool, GetClientCertificate: func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return &foreign, nil }}
	mutual := ours.Config(t)
	mutual.ClientAuth = tls.RequireAndVerifyClientCert
	tokens := []string{"secret"}

	type visitor struct {
		tls   *tls.Config
		token string
	}
	for name, tc := range map[string]struct {
		config   server.Config
		admitted visitor
		refused  []visitor
	}{
		"token":      {server.Config{Tokens: tokens}, visitor{nil, "secret"}, []visitor{{}, {nil, "guess"}}},
		"TLS":        {server.Config{TLS: ours.Config(t)}, visitor{anonymous, ""}, []visitor{{}}},
		"mutual TLS": {server.Config{TLS: mutual}, visitor{member, ""}, []visitor{{}, {anonymous, ""}, {stranger, ""}}},
		"all":        {server.Config{TLS: mutual, Tokens: tokens}, visitor{member, "secret"}, []visitor{{member, ""}, {anonymous, "secret"}, {nil, "secret"}}},
	} {
		t.Run(name, func(t *testing.T) {
			address, url := testserver.StartWeb(t, tc.config, site)
			for i, v := range append([]visitor{tc.admitted}, tc.refused...) {
				c, secure := newCaller(t, url), credentials.NewTLS(v.tls)
				c.transport.TLSClientConfig = v.tls
				if v.tls == nil {
					c.url, secure = strings.Replace(url, "https", "http", 1), insecure.NewCredentials()
				}
				rpc := sudokuv1.NewSudokuServiceClient(testserver.Conn(t, address, grpc.WithTransportCredentials(secure)))
				_, err := rpc.Solve(metadata.AppendToOutgoingContext(t.Context(), "authorization", "Bearer "+v.token), testserver.Cheap())
				header := "Authorization: Bearer " + v.token
				for way, admitted := range map[string]bool{
					"gRPC":    err == nil,
					"web":     c.solve(header).status == 200,
					"metrics": c.send("GET /metrics", "", header).status == 200,
					"pprof":   c.send("GET /debug/pprof/", "", header).status == 200,
				} {
					if admitted != (i == 0) {
						t.Errorf("visitor %d, by %s: admitted is %v", i, way, admitted)
					}
				}
			}
		})
	}
}

func TestPageAndHealthNeedNoToken(t *testing.T) {
	c := start(t, server.Config{Tokens: []string{"secret"}}, site)
	c.send("GET /", "").want(t, 200, "the page")
	c.send("POST "+healthPath, "{}").want(t, 200, "SERVING")
	c.solve().want(t, 401, "BAD_TOKEN")
	c.send("GET /metrics", "").want(t, 401, "Bearer TOKEN")
}

func TestOtherOriginsOnlyWhenListed(t *testing.T) {
	config := site
	config.Origins = []string{"https://Friend.example/"}
	c := start(t, server.Config{}, config)
	const friend = "https://friend.example"

	c.solve("Origin: "+c.url).want(t, 200, testboard.EasySolution)
	c.solve("Origin: https://proxy.example", "Sec-Fetch-Site: same-origin").want(t, 200, testboard.EasySolution)
	for _, origin := range []string{"https://other.example", "http://friend.example", "https://friend.example.net", "http://127.0.0.1:1", "null"} {
		c.solve("Origin: "+origin).want(t, 403, "origin")
		c.send("OPTIONS "+solvePath, "", "Origin: "+origin).want(t, 403, "origin")
	}
	// An image on another site sends no Origin. A link from there may open the page.
	byGet := "GET " + solvePath + "?connect=v1&encoding=json&message=%7B%22puzzle%22:%221%22%7D"
	c.send(byGet, "").want(t, 200, "OUTCOME_SOLVED")
	c.send(byGet, "", "Sec-Fetch-Site: cross-site").want(t, 403, "origin")
	c.send("GET /metrics", "", "Sec-Fetch-Site: same-site").want(t, 403, "origin")
	c.send("GET /", "", "Sec-Fetch-Site: cross-site").want(t, 200, "the page")

	preflight := c.send("OPTIONS "+solvePath, "", "Origin: "+friend, "Access-Control-Request-Headers: authorization")
	call := c.solve("Origin: "+friend, "Sec-Fetch-Site: cross-site")
	for _, got := range []reply{preflight, call} {
		if got.status/100 != 2 || got.header.Get("Access-Control-Allow-Origin") != friend {
			t.Errorf("a listed origin got %+v", got)
		}
	}
	if allowed := preflight.header.Get("Access-Control-Allow-Headers"); allowed != "authorization" {
		t.Errorf("the preflight allows the headers %q", allowed)
	}
}

func TestOriginMayNameItsDefaultPort(t *testing.T) {
	c := start(t, server.Config{}, web.Config{Origins: []string{"https://a.example:443", "http://b.example:80", "http://c.example:443"}})
	for origin, want := range map[string]int{
		"https://a.example": 200, "http://b.example": 200, "http://c.example:443": 200, "http://c.example": 403, "https://a.example:8443": 403,
	} {
		c.solve("Origin: "+origin).want(t, want, "")
	}
}

func TestMalformedOriginIsAnError(t *testing.T) {
	backend := testserver.New(t, server.Config{})
	defer backend.Shutdown(t.Context())
	for _, origin := range []string{"", "*", "example.com", "https://example.com/page", "https://*.example.com"} {
		if _, err := web.New(backend, web.Config{Origins: []string{origin}}); err == nil {
			t.Errorf("%q was taken for an origin", origin)
		}
	}
}

func TestLoopbackPortResistsRebinding(t *testing.T) {
	config := site
	config.Origins = []string{"https://friend.example"}
	c := start(t, server.Config{}, config)
	for host, want := range map[string]int{
		"localhost:8080": 200, "[::1]:8080": 200, "127.0.0.1": 200, "friend.example": 200,
		"rebound.example:8080": 403, "localhost.rebound.example": 403,
	} {
		c.solve("Host: "+host, "Origin: http://"+host, "Sec-Fetch-Site: same-origin").want(t, want, "")
		c.send("GET /metrics", "", "Host: "+host).want(t, want, "")
	}
}

// inContainer is a web port on loopback that believes it listens on every interface.
type inContainer struct{ *web.Server }

func (p inContainer) Serve(l net.Listener) error { return p.Server.Serve(everyInterface{l}) }

type everyInterface struct{ net.Listener }

func (everyInterface) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4zero} }

func TestOpenPortResistsRebindingOnceItsHostsAreListed(t *testing.T) {
	backend := testserver.New(t, server.Config{})
	defer backend.Shutdown(t.Context())
	for rebound, hosts := range map[int][]string{200: nil, 403: {"Sudoku.example"}} {
		front, err := web.New(backend, web.Config{Hosts: hosts})
		if err != nil {
			t.Fatal(err)
		}
		c := newCaller(t, "http://"+testserver.Serve(t, inContainer{front}))
		for host, want := range map[string]int{"localhost:8080": 200, "127.0.0.1": 200, "sudoku.example:8080": 200, "rebound.example:8080": rebound} {
			c.solve("Host: "+host).want(t, want, "")
		}
	}
	if _, err := web.New(backend, web.Config{Hosts: []string{"http://sudoku.example"}}); err == nil {
		t.Error("a URL was taken for a host")
	}
}

func TestRateSeesTheRealClient(t *testing.T) {
	address, url := testserver.StartWeb(t, server.Config{Rate: 0.0001}, site)
	c := newCaller(t, url)
	c.solve().want(t, 200, testboard.EasySolution)
	for _, disguise := range []string{"X-Forwarded-For: 192.0.2.1", "Forwarded: for=192.0.2.1", "Connection: X-Forwarded-For"} {
		c.solve(disguise).want(t, 429, "google.rpc.RetryInfo")
	}
	if wait, _ := strconv.Atoi(c.solve().header.Get("Retry-After")); wait < 9000 || wait > 10_001 {
		t.Errorf("Retry-After is %d s, at one call in 10,000 s", wait)
	}
	if _, err := sudokuv1.NewSudokuServiceClient(testserver.Conn(t, address)).Solve(t.Context(), testserver.Cheap()); status.Code(err) != codes.ResourceExhausted {
		t.Errorf("on the other port, the same client got %v", err)
	}

	neighbour := newCaller(t, url)
	neighbour.transport.DialContext = (&net.Dialer{LocalAddr: testserver.SecondLoopback(t)}).DialContext
	neighbour.solve().want(t, 200, testboard.EasySolution)
}
