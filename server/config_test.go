package server_test

import (
	"crypto/tls"
	"strings"
	"testing"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

func TestUnusableSettingsAreAnError(t *testing.T) {
	taken := prometheus.NewRegistry()
	testserver.Start(t, server.Config{Metrics: taken})
	for want, config := range map[string]server.Config{
		"no certificate":          {TLS: &tls.Config{}},
		"token 1: a token must":   {Tokens: []string{""}},
		"token 2: a token must":   {Tokens: []string{"good", "secret word"}},
		"registering the metrics": {Metrics: taken},
	} {
		if _, err := server.New(config); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestPrefixLetsServersShareARegistry(t *testing.T) {
	shared := prometheus.NewRegistry()
	testserver.Start(t, server.Config{Metrics: shared})
	testserver.Start(t, server.Config{Metrics: prometheus.WrapRegistererWithPrefix("second_", shared)})
	families, err := shared.Gather()
	var gauges []string
	for _, family := range families {
		if strings.HasSuffix(family.GetName(), "streams_open") {
			gauges = append(gauges, family.GetName())
		}
	}
	if got := strings.Join(gauges, " "); err != nil || got != "second_sudoku_streams_open sudoku_streams_open" {
		t.Errorf("%s, %v", got, err)
	}
}
