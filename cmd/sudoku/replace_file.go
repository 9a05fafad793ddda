package main

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
)

// replaceFile gives a file what write produces, or standard output for "-". It
// writes a draft beside the file and renames that, so a failure or an interrupt
// leaves the file as it was.
func replaceFile(name string, write func(io.Writer) error) error {
	if name == "-" {
		if onTerminal {
			return errors.New("the output is not text: name a file, or redirect it")
		}
		return writeBuffered(os.Stdout, write)
	}
	// A link stays a link, and what it points to is replaced.
	target, _ := filepath.EvalSymlinks(name)
	target = cmp.Or(target, name)
	old, err := os.Stat(name)
	if err == nil && !old.Mode().IsRegular() {
		return writeInPlace(name, write)
	}
	draft, err := os.OpenFile(target+"."+rand.Text()[:8]+".part", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return fmt.Errorf("%s: %w", name, errors.Unwrap(err))
	}
	defer os.Remove(draft.Name())
	defer removeOnSignal(draft)()
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // Some file systems have no permissions.
	}
	if err := cmp.Or(writeBuffered(draft, write), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), target)
}

// writeInPlace is for a device or a pipe, which a rename would destroy.
func writeInPlace(name string, write func(io.Writer) error) error {
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return fmt.Errorf("%s: %w", name, errors.Unwrap(err))
	}
	return cmp.Or(writeBuffered(file, write), file.Close())
}

func writeBuffered(file *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(file, 64<<10)
	return cmp.Or(write(buffered), buffered.Flush())
}

// exitInterrupted is the status that shells give a program ended by Ctrl-C.
const exitInterrupted = 130

// removeOnSignal ends the program without its draft, if it is told to end before
// stop is called.
func removeOnSignal(draft *os.File) (stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		if _, interrupted := <-signals; interrupted {
			_ = os.Remove(draft.Name())
			warn("interrupted: nothing was saved")
			os.Exit(exitInterrupted)
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}
