package web

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/internal/bearer"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// origins are the other sites whose pages may call this one.
type origins []*url.URL

var defaultPorts = map[string]string{"http": ":80", "https": ":443"}

func parseOrigins(list []string) (origins, error) {
	var parsed origins
	for _, text := range list {
		text = strings.ToLower(strings.TrimSuffix(text, "/"))
		origin, err := url.Parse(text)
		if err != nil || origin.Host == "" || text != origin.Scheme+"://"+origin.Host || strings.Contains(text, "*") {
			return nil, fmt.Errorf("%q is not an origin: give a scheme and a host, as in https://example.com", text)
		}
		// A browser leaves out the port that its scheme implies.
		if port, known := defaultPorts[origin.Scheme]; known {
			origin.Host = strings.TrimSuffix(origin.Host, port)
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
			header.Set("Access-Control-Allow-Credentials", "true") // A client certificate is a credential.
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

// requireToken guards what does not pass through the backend's own check.
func requireToken(gate *admit.Gate, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !gate.Admits(r.Header.Get("Authorization")) {
			w.Header().Set("WWW-Authenticate", "Bearer")
			http.Error(w, bearer.Refusal, http.StatusUnauthorized)
			return
		}
		next.ServeHTTP(w, r)
	})
}
