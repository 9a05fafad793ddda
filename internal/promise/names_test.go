package promise

import (
	"go/types"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

func TestExportedNamesKeepTheirPromise(t *testing.T) {
	all, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedFiles | packages.NeedTypes, Dir: "../.."}, "./client/...", "./server/...", "./solver/...")
	if err != nil || packages.PrintErrors(all) > 0 {
		t.Fatal("cannot load the packages: ", err)
	}
	var offered []string
	for _, pkg := range all {
		if !regexp.MustCompile(`/(internal|node_modules)/`).MatchString(pkg.PkgPath) {
			offered = append(offered, exports(pkg.Types)...)
			_, _ = os.ReadDir(pkg.Dir) // so that a change there voids the cached result
		}
	}
	slices.Sort(offered)
	Check(t, "testdata/promised.list", offered)
}

// exports describes each exported name, field and method of a package.
func exports(pkg *types.Package) (lines []string) {
	prefix := strings.TrimPrefix(pkg.Path(), "github.com/sudokutrace/sudokutrace/") + "."
	add := func(object types.Object, owner, about string) {
		if object.Exported() {
			lines = append(lines, prefix+owner+object.Name()+" "+about)
		}
	}
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		named, _ := object.Type().(*types.Named)
		if _, isType := object.(*types.TypeName); !isType || !object.Exported() {
			add(object, "", describe(object.Type()))
			continue
		}
		owner := name + "."
		for method := range named.Methods() {
			add(method, owner, "on "+describe(method.Signature().Recv().Type())+" "+describe(method.Type()))
		}
		kind := describe(named.Underlying())
		if fields, isStruct := named.Underlying().(*types.Struct); isStruct {
			kind = map[bool]string{true: "comparable struct", false: "struct"}[types.Comparable(named)]
			for field := range fields.Fields() {
				add(field, owner, describe(field.Type()))
			}
		}
		add(object, "", "type "+kind)
	}
	return lines
}

// describe writes a type without the names of its parameters, which may change.
func describe(t types.Type) string {
	if signature, isFunc := t.(*types.Signature); isFunc {
		t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for variable := range tuple.Variables() {
		variables = append(variables, types.NewParam(0, nil, "", variable.Type()))
	}
	return types.NewTuple(variables...)
}
