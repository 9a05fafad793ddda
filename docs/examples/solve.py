"""Solves a puzzle, then follows the guesses of the search as they are made.

docs/clients.md says how to make the stubs that this imports.
"""

import argparse
import json
import os
import sys

import grpc

from sudoku.v1 import search_pb2, sudoku_pb2, sudoku_pb2_grpc, trace_pb2

Service = sudoku_pb2_grpc.SudokuServiceStub
Metadata = list[tuple[str, str]]

# Spreads calls over the addresses of a DNS name, and retries those that fail
# before their first response.
SERVICE_CONFIG = {
    "loadBalancingConfig": [{"round_robin": {}}],
    "methodConfig": [
        {
            "name": [{"service": "sudoku.v1.SudokuService"}],
            "retryPolicy": {
                "maxAttempts": 5,
                "initialBackoff": "0.1s",
                "maxBackoff": "1s",
                "backoffMultiplier": 2,
                "retryableStatusCodes": ["UNAVAILABLE"],
            },
        }
    ],
}


def connect(address: str, ca_file: str | None) -> grpc.Channel:
    options = [("grpc.service_config", json.dumps(SERVICE_CONFIG))]
    if ca_file is None:
        return grpc.insecure_channel(address, options)
    with open(ca_file, "rb") as authorities:
        credentials = grpc.ssl_channel_credentials(authorities.read())
    return grpc.secure_channel(address, credentials, options)


def solve(service: Service, puzzle: str, metadata: Metadata) -> None:
    # Looking for a second solution is what shows the first to be unique.
    options = search_pb2.Options(max_solutions=2)
    request = sudoku_pb2.SolveRequest(puzzle=puzzle, options=options)
    result = service.Solve(request, metadata=metadata, timeout=60).result
    if result.outcome == search_pb2.OUTCOME_SOLVED:
        print(result.solution, search_pb2.Uniqueness.Name(result.uniqueness))
    else:
        print(search_pb2.Outcome.Name(result.outcome))


def follow(service: Service, puzzle: str, metadata: Metadata) -> None:
    request = sudoku_pb2.SolveStreamRequest(puzzle=puzzle, detail=trace_pb2.DETAIL_GUESSES)
    for message in service.SolveStream(request, metadata=metadata):
        match message.WhichOneof("kind"):
            case "started":
                print(search_pb2.Strategy.Name(message.started.strategy))
            case "steps":
                for event in message.steps.events:
                    print(event.sequence, describe(event))
            case "result":
                print("guesses:", message.result.stats.guesses)


def describe(event: trace_pb2.Event) -> str:
    kind = event.WhichOneof("kind")
    if kind != "assignment":
        return kind
    guess = event.assignment
    return f"guess r{guess.cell.row}c{guess.cell.column} = {guess.value}"


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve a puzzle, and follow the search.")
    parser.add_argument("puzzle")
    parser.add_argument("--server", default="127.0.0.1:50051")
    parser.add_argument("--tls-ca", help="connect with TLS, and trust this PEM file")
    args = parser.parse_args()

    metadata: Metadata = []
    if token := os.environ.get("SUDOKU_CONNECT_TOKEN", "").strip():
        if args.tls_ca is None:
            parser.error("a token needs --tls-ca, or it would travel in clear text")
        metadata.append(("authorization", f"Bearer {token}"))
    with connect(args.server, args.tls_ca) as channel:
        service = Service(channel)
        try:
            solve(service, args.puzzle, metadata)
            follow(service, args.puzzle, metadata)
        except grpc.RpcError as error:
            sys.exit(f"{error.code().name}: {error.details()}")


if __name__ == "__main__":
    main()
