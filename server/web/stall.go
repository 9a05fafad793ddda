package web

import (
	"net/http"
	"time"
)

// limitStalls drops a client that leaves a response unread for too long.
// [http.Server.WriteTimeout] would also end a long stream that is being read.
func limitStalls(limit time.Duration, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		writer := &deadlineWriter{ResponseWriter: w, control: http.NewResponseController(w), limit: limit}
		defer writer.arm() // What is still buffered is written after this.
		next.ServeHTTP(writer, r)
	})
}

// A deadlineWriter has a deadline only while it writes: over HTTP/2, one that
// passes ends the stream even if nothing is waiting to be sent.
type deadlineWriter struct {
	http.ResponseWriter
	control *http.ResponseController
	limit   time.Duration
}

func (w *deadlineWriter) Write(p []byte) (int, error) {
	w.arm()
	defer w.disarm()
	return w.ResponseWriter.Write(p)
}

func (w *deadlineWriter) Flush() {
	w.arm()
	defer w.disarm()
	_ = w.control.Flush() // If it fails, so does the next Write.
}

// Setting a deadline fails only on a closed connection, which Write reports.
func (w *deadlineWriter) arm()    { _ = w.control.SetWriteDeadline(time.Now().Add(w.limit)) }
func (w *deadlineWriter) disarm() { _ = w.control.SetWriteDeadline(time.Time{}) }

func (w *deadlineWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
