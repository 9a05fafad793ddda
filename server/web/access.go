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

	"github.com/sudokutrace/sudokutrace/internal/bearer"
)

// origins are the other sites whose pages may call this one.
type origins []*url.URL

func parseOrigins(list []string) (origins, error) {
	var parsed origins
	for _, text := range list {
		text = strings.ToLower(strings.TrimSuffix(text, "/"))
		origin, err := url.Parse(text)
		if err != nil || origin.Host == "" || text != origin.Scheme+"://"+origin.Host || strings.Contains(text, "*") {
			return nil, fmt.Errorf("%q is not an origin: give a scheme and a host, as in https://example.com", text)
		}
		parsed = append(parsed, origin)
	}
	return parsed, nil
}

// restrict refuses what a browser sends on behalf of a site that is not listed,
// and grants CORS to one that is.
func (o origins) restrict(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		origin, header := r.Header.Get("Origin"), w.Header()
		header.Add("Vary", "Origin")
		switch {
		case slices.ContainsFunc(o, func(listed *url.URL) bool { return listed.String() == origin }):
			header.Set("Access-Control-Allow-Origin", origin)
			header.Set("Access-Control-Allow-Credentials", "true") // for client certificates
			header.Set("Access-Control-Expose-Headers", "Grpc-Status, Grpc-Message, Grpc-Status-Details-Bin, Retry-After")
			if r.Method == http.MethodOptions {
				header.Set("Access-Control-Allow-Methods", "GET, POST")
				header.Set("Access-Control-Allow-Headers", r.Header.Get("Access-Control-Request-Headers"))
				header.Set("Access-Control-Max-Age", "7200")
				w.WriteHeader(http.StatusNoContent)
				return
			}
		case isCrossOrigin(r):
			http.Error(w, "this server takes no calls from pages of that origin", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// isCrossOrigin judges as [http.CrossOriginProtection] does, except that it
// does not excuse GET, which starts a search as well as POST does.
func isCrossOrigin(r *http.Request) bool {
	if site := r.Header.Get("Sec-Fetch-Site"); site != "" {
		return site != "same-origin" && site != "none"
	}
	origin := r.Header.Get("Origin")
	_, host, _ := strings.Cut(origin, "://")
	return origin != "" && host != r.Host
}

// onLoopback is the context key for whether a request's listener is bound to loopback.
type onLoopback struct{}

func listenerContext(listener net.Listener) context.Context {
	address, isTCP := listener.Addr().(*net.TCPAddr)
	return context.WithValue(context.Background(), onLoopback{}, isTCP && address.IP.IsLoopback())
}

// preventRebinding keeps a site from reaching a loopback port by pointing its
// own name at 127.0.0.1. Under TLS, the certificate does that.
func (o origins) preventRebinding(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.TLS == nil && r.Context().Value(onLoopback{}) == true && !o.trustsHost(r.Host) {
			http.Error(w, "this server answers to localhost, to IP addresses and to the hosts of its listed origins", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func (o origins) trustsHost(host string) bool {
	name := strings.ToLower((&url.URL{Host: host}).Hostname())
	if _, err := netip.ParseAddr(name); err == nil || name == "localhost" || strings.HasSuffix(name, ".localhost") {
		return true
	}
	return slices.ContainsFunc(o, func(listed *url.URL) bool { return listed.Hostname() == name })
}

// requireToken guards what does not pass through the backend's own check.
func requireToken(list []string, next http.Handler) http.Handler {
	tokens := bearer.NewTokens(list)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if len(tokens) > 0 && tokens.Find(r.Header.Get("Authorization")) == 0 {
			w.Header().Set("WWW-Authenticate", "Bearer")
			http.Error(w, bearer.Refusal, http.StatusUnauthorized)
			return
		}
		next.ServeHTTP(w, r)
	})
}
