// Traces are fetched and decoded on a thread of their own, while the page's thread replays and draws them.
import { Limit, type Result } from "../gen/sudoku/v1/search_pb";
import type { Started } from "../gen/sudoku/v1/trace_pb";
import { TraceError } from "../trace-error";
import type { Range } from "../trace/source";
import { sleep } from "../wait";
import { Connection, service } from "./connection";
import { TraceFile } from "./file";
import { generate } from "./generate";
import { paginate } from "./paginate";
import type { FromWorker, Job, Origin, Report, ToWorker } from "./protocol";
import { toFile } from "./save";
import { serverMessages } from "./server";

type Send = (report: Report, transfer?: Transferable[]) => void;

/** A job pauses this often to let a cancellation in. A pause takes 4 ms, far longer than decoding a page. */
const MAX_BUSY_MS = 100;

const running = new Map<number, AbortController>();
let opened: { serial: number; file: TraceFile } | undefined;

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.task === "cancel") running.get(data.id)?.abort();
  else void serve(data.id, data, data.accessToken);
});

async function serve(id: number, job: Job, accessToken: string): Promise<void> {
  const send: Send = (report, transfer) => postMessage({ id, ...report } satisfies FromWorker, { transfer });
  const controller = new AbortController();
  running.set(id, controller);
  try {
    const connection = new Connection(controller.signal, accessToken, (reason) => send({ type: "waiting", reason }));
    await perform(job, connection, send);
    send({ type: "done" });
  } catch (error) {
    const { problem, message, metadata } = TraceError.from(error);
    send({ type: "failed", problem, message, metadata });
  } finally {
    controller.abort(); // Leaving a stream's loop early does not end its call.
    running.delete(id);
  }
}

async function perform(job: Job, connection: Connection, send: Send): Promise<void> {
  const { signal } = connection;
  const stream = (origin: Origin, range: Range) => {
    if (origin.kind === "server") return serverMessages(origin, range, connection);
    if (opened?.serial !== origin.serial) opened = { serial: origin.serial, file: new TraceFile(origin.file) };
    return opened.file.messages(range, signal);
  };
  switch (job.task) {
    case "start": {
      let started: Started | undefined;
      let unapplied: string[] = [];
      for await (const { message } of stream(job.origin, { after: 0, count: 1 })) {
        if (message.kind.case === "started") started = message.kind.value;
        if (message.kind.case === "result") unapplied = message.kind.value.unapplied;
      }
      if (started) send({ type: "started", started, unapplied });
      return;
    }
    case "read": {
      const isFinal = ({ limit }: Result) => job.origin.kind === "file" || limit !== Limit.EVENTS;
      let busySince = performance.now();
      for await (const delivery of paginate(stream(job.origin, job.range), isFinal)) {
        send({ type: "page", delivery }, [delivery.steps.offsets.buffer, delivery.steps.words.buffer]);
        if (performance.now() - busySince < MAX_BUSY_MS) continue;
        await sleep(0, signal);
        busySince = performance.now();
      }
      return;
    }
    case "save": {
      const { origin, count, format } = job;
      const request = { ...origin.request, packed: format === "packed" };
      const messages = stream({ ...origin, request }, { after: 0, count });
      send({ type: "saved", file: await toFile(messages, format, (steps) => send({ type: "saving", steps })) });
      return;
    }
    case "rate":
      send({ type: "rated", response: await connection.persist((options) => service.rate(job.request, options)) });
      return;
    case "generate":
      send({ type: "generated", text: await connection.persist((options) => generate(job.grade, options)) });
      return;
  }
}
