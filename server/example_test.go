package server_test

import (
	"context"
	"fmt"
	"log"
	"net"
	"time"

	"github.com/sudokutrace/sudokutrace/server"
)

func Example() {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	s, err := server.New(server.Config{MaxSearchTime: time.Second})
	if err != nil {
		log.Fatal(err)
	}
	served := make(chan error)
	go func() { served <- s.Serve(listener) }()

	// A program would wait for a signal here.
	grace, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	s.Shutdown(grace)
	fmt.Println(<-served)
	// Output: <nil>
}
