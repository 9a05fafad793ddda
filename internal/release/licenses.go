package main

import (
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

var licenseName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)

// copyLicenses copies the license files of Go and of each module that is linked
// into the program. Their terms require that they go with every copy of it.
func copyLicenses(folder string, env []string) error {
	// For each package this prints its module's path and folder: "go" and GOROOT
	// for the standard library, and nothing for our own.
	const format = `{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{else}}go {{.Root}}{{end}}`
	list := exec.Command("go", "list", "-deps", "-f", format, program)
	list.Env, list.Stderr = env, os.Stderr
	modules, err := list.Output()
	if err != nil {
		return err
	}
	sources := map[string]string{}
	for line := range strings.Lines(string(modules)) {
		if module, source, ok := strings.Cut(strings.TrimSpace(line), " "); ok {
			sources[module] = source
		}
	}
	for module, source := range sources {
		if err := copyModuleLicenses(filepath.Join(folder, module), source); err != nil {
			return err
		}
	}
	return nil
}

func copyModuleLicenses(folder, source string) error {
	entries, err := os.ReadDir(source)
	if err != nil {
		return err
	}
	found := false
	for _, entry := range entries {
		if entry.Type().IsRegular() && licenseName.MatchString(entry.Name()) {
			if err := copyFile(folder, filepath.Join(source, entry.Name())); err != nil {
				return err
			}
			found = true
		}
	}
	if !found {
		log.Printf("warning: %s has no license file to go with the program", source)
	}
	return nil
}
