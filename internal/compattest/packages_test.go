package compattest

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

// permitted matches the changes that apidiff calls incompatible, and we do not:
//   - The trace revision exists to be raised.
//   - A new RPC adds a method to the generated client's interface, which gRPC's
//     users call but do not implement.
var permitted = regexp.MustCompile(`^\./solver\.Revision: value changed|^\./gen/\S+ServiceClient\.\w+: added$`)

func TestGoPackages(t *testing.T) {
	eachRelease(t, func(t *testing.T, released, current string) {
		for _, change := range breakingChanges(t, released, current) {
			t.Error(change)
		}
	})
}

func breakingChanges(t *testing.T, released, current string) []string {
	before, after := publicPackages(t, released), publicPackages(t, current)
	if before.Path != after.Path {
		return []string{"the module has moved to " + after.Path}
	}
	var breaking []string
	for _, change := range apidiff.ModuleChanges(before, after).Changes {
		if !change.Compatible && !permitted.MatchString(change.Message) {
			breaking = append(breaking, change.Message)
		}
	}
	return breaking
}

// publicPackages loads the packages that another module can import.
func publicPackages(t *testing.T, source string) *apidiff.Module {
	t.Helper()
	config := &packages.Config{Dir: source, Mode: packages.NeedName | packages.NeedModule}
	all, err := packages.Load(config, "./...")
	check(t, err)
	var public []string
	for _, pkg := range all {
		if pkg.Name != "main" && !slices.Contains(strings.Split(pkg.PkgPath, "/"), "internal") {
			public = append(public, pkg.PkgPath)
		}
	}
	config.Mode |= packages.NeedTypes
	loaded, err := packages.Load(config, public...)
	check(t, err)
	if len(public) == 0 || packages.PrintErrors(loaded) > 0 {
		t.Fatal("cannot load the packages in ", source)
	}
	module := &apidiff.Module{Path: loaded[0].Module.Path}
	for _, pkg := range loaded {
		module.Packages = append(module.Packages, pkg.Types)
	}
	return module
}

func TestWhatCountsAsBreakingAPackage(t *testing.T) {
	t.Parallel()
	module := func(files map[string]string) string {
		folder := t.TempDir()
		check(t, os.WriteFile(filepath.Join(folder, "go.mod"), []byte("module example.com/m\ngo 1.26"), 0o600))
		for path, code := range files {
			check(t, os.MkdirAll(filepath.Join(folder, path), 0o700))
			check(t, os.WriteFile(filepath.Join(folder, path, "code.go"), []byte("package p;"+code), 0o600))
		}
		return folder
	}
	released := module(map[string]string{
		"solver":     "const Revision = 1; type Strategy int; const (Auto Strategy = iota; Learning); type Options struct{ A, B int }; type Count = int",
		"gen/v1":     "type SudokuServiceClient interface{ Solve(); Batch() }",
		"client":     "type Hook interface{ Call() }",
		"gone":       "",
		"internal/x": "func Private() {}",
	})
	current := module(map[string]string{
		"solver": "const Revision = 2; type Strategy int; const (Auto Strategy = iota; Human; Learning); type Options struct{ A, C int }; type Count = uint",
		"gen/v1": "type SudokuServiceClient interface{ Solve(); Rate() }",
		"client": "type Hook interface{ Call(); Close() }",
	})
	wantSame(t, "the breaking changes", breakingChanges(t, released, current), []string{
		"./client.Hook.Close: added",
		"./gen/v1.SudokuServiceClient.Batch: removed",
		"package example.com/m/gone: removed",
		"./solver.Count: changed from int to uint",
		"./solver.Learning: value changed from 1 to 2",
		"./solver.Options.B: removed",
	})
}
