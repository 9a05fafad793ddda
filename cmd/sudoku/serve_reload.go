package main

import (
	"context"
	"crypto/sha256"
	"log/slog"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"
)

// pollEvery is how often files are looked at. Polling sees every way in which a
// file can be replaced, including the swap of links by which a Secret is renewed.
const pollEvery = 500 * time.Millisecond

// A source is files that are loaded together, such as a certificate and its key.
type source struct {
	paths []string
	// load puts the files in force, or changes nothing if they are bad.
	load func() error
	// tried is what the files held when they were last loaded, and seen when they
	// were last looked at.
	tried, seen digest
}

type digest [sha256.Size]byte

func newSource(load func() error, paths ...string) *source {
	s := &source{paths: paths, load: load}
	s.tried = s.look()
	return s
}

// canReread is false for a pipe, which gives its text only once.
func (s *source) canReread() bool {
	return !slices.ContainsFunc(s.paths, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && !info.Mode().IsRegular()
	})
}

func (s *source) look() digest {
	hash := sha256.New()
	if s.canReread() {
		for _, path := range s.paths {
			text, _ := os.ReadFile(path) // Loading reports the error.
			hash.Write(text)
		}
	}
	return digest(hash.Sum(nil))
}

// refresh loads the files if it is told to, or if they have changed and then stood
// still since the last look. That keeps half-written files from being loaded.
func (s *source) refresh(logger *slog.Logger, told bool) {
	now := s.look()
	settled := now != s.tried && now == s.seen
	s.seen = now
	if !settled && !told || !s.canReread() {
		return
	}
	s.tried = now
	files := slog.String("files", strings.Join(s.paths, " "))
	if err := s.load(); err != nil {
		logger.Error("cannot reload, so what was loaded before stays in force", files, "error", err)
	} else {
		logger.Info("reloaded", files)
	}
}

// keepCurrent starts to reload sources when they change, and on SIGHUP. It goes on
// until the context ends.
func keepCurrent(ctx context.Context, logger *slog.Logger, sources []*source) {
	hangUps := make(chan os.Signal, 1)
	signal.Notify(hangUps, syscall.SIGHUP)
	go func() {
		defer signal.Stop(hangUps)
		for ticks := time.Tick(pollEvery); ; {
			told := false
			select {
			case <-ticks:
			case <-hangUps:
				told = true
			case <-ctx.Done():
				return
			}
			for _, s := range sources {
				s.refresh(logger, told)
			}
		}
	}()
}
