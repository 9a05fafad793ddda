package web

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// hosts are the names to which the port answers, beside localhost.
type hosts struct {
	names []string
	// everywhere is set if the names apply on any listener, not only on loopback.
	everywhere bool
}

func parseHosts(list []string, sites origins) (hosts, error) {
	parsed := hosts{everywhere: len(list) > 0}
	for _, text := range list {
		name := hostname(text)
		if name == "" || strings.ContainsAny(text, "/* ") {
			return hosts{}, fmt.Errorf("%q is not a host: give a name alone, as in sudoku.example.com", text)
		}
		parsed.names = append(parsed.names, name)
	}
	for _, site := range sites {
		parsed.names = append(parsed.names, site.Hostname())
	}
	return parsed, nil
}

// hostname returns a host without its port.
func hostname(host string) string { return strings.ToLower((&url.URL{Host: host}).Hostname()) }

// onLoopback is the context key for whether a request's listener is bound to loopback.
type onLoopback struct{}

func listenerContext(listener net.Listener) context.Context {
	address, isTCP := listener.Addr().(*net.TCPAddr)
	return context.WithValue(context.Background(), onLoopback{}, isTCP && address.IP.IsLoopback())
}

// preventRebinding keeps a site from reaching the port by pointing its own name at
// the port's address. Under TLS, the certificate does that.
func (h hosts) preventRebinding(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		applies := r.TLS == nil && (h.everywhere || r.Context().Value(onLoopback{}) == true)
		if applies && !h.trust(hostname(r.Host)) {
			http.Error(w, "this server answers to localhost, to IP addresses, and to its listed hosts and origins", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func (h hosts) trust(name string) bool {
	_, err := netip.ParseAddr(name)
	return err == nil || name == "localhost" || strings.HasSuffix(name, ".localhost") || slices.Contains(h.names, name)
}
