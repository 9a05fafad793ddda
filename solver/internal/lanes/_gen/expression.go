package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"log"
)

// evaluate computes an expression of Bits over any kind of operand.
func evaluate[T any](expression string, abc []T, apply func(op token.Token, x, y T) T) T {
	tree, err := parser.ParseExpr(expression)
	if err != nil {
		log.Fatalf("%q: %v", expression, err)
	}
	var walk func(ast.Expr) T
	walk = func(node ast.Expr) T {
		if binary, ok := ast.Unparen(node).(*ast.BinaryExpr); ok {
			return apply(binary.Op, walk(binary.X), walk(binary.Y))
		}
		return abc[ast.Unparen(node).(*ast.Ident).Name[0]-'a']
	}
	return walk(tree)
}

// truthTable returns an expression as the immediate of VPTERNLOG.
func truthTable(expression string) uint8 {
	return evaluate(expression, []uint8{0xF0, 0xCC, 0xAA}, func(op token.Token, x, y uint8) uint8 {
		return map[token.Token]uint8{token.OR: x | y, token.AND: x & y, token.XOR: x ^ y, token.AND_NOT: x &^ y}[op]
	})
}
