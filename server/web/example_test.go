package web_test

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"

	"github.com/sudokutrace/sudokutrace/client/visualizer"
	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/server/web"
)

func Example() {
	backend, err := server.New(server.Config{})
	if err != nil {
		panic(err)
	}
	defer backend.Shutdown(context.Background())
	port, err := web.New(backend, web.Config{Files: visualizer.Files()})
	if err != nil {
		panic(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		panic(err)
	}
	go func() { _ = port.Serve(listener) }()
	defer port.Shutdown(context.Background())

	url := "http://" + listener.Addr().String() + "/sudoku.v1.SudokuService/Solve"
	reply, err := http.Post(url, "application/json", strings.NewReader(`{"puzzle": "..1..4..3..2.2.."}`))
	if err != nil {
		panic(err)
	}
	defer reply.Body.Close()
	body, _ := io.ReadAll(reply.Body)
	fmt.Println(reply.Status, strings.Contains(string(body), "2314142331424231"))
	// Output: 200 OK true
}
