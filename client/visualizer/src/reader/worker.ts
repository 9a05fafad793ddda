// Decoding messages costs far more than replaying them, so it has a thread of its own.
import { Failure } from "../failure";
import { Limit } from "../gen/sudoku/v1/search_pb";
import { sleep } from "../wait";
import { TraceFile } from "./file";
import { paginate } from "./paginate";
import type { Job, Order, Origin, Reply, Report } from "./protocol";
import { toJsonLines } from "./save";
import { serverMessages } from "./server";

type Send = (report: Report, transfer?: Transferable[]) => void;

const running = new Map<number, AbortController>();
let opened: { serial: number; file: TraceFile } | undefined;

addEventListener("message", ({ data: order }: MessageEvent<Order>) => {
  if (order.task === "cancel") running.get(order.id)?.abort();
  else void serve(order.id, order);
});

async function serve(id: number, job: Job): Promise<void> {
  const send: Send = (report, transfer) => postMessage({ id, ...report } satisfies Reply, { transfer });
  const controller = new AbortController();
  running.set(id, controller);
  try {
    await perform(job, controller.signal, send);
    send({ news: "done" });
  } catch (error) {
    const { problem, message, facts } = Failure.from(error);
    send({ news: "failed", problem, message, facts });
  } finally {
    controller.abort(); // leaving a stream's loop early does not end its call
    running.delete(id);
  }
}

async function perform(job: Job, signal: AbortSignal, send: Send): Promise<void> {
  const stream = (origin: Origin, after: number, count: number) => {
    if (origin.kind === "server") {
      return serverMessages(origin, after, count, signal, (reason) => send({ news: "waiting", reason }));
    }
    if (opened?.serial !== origin.serial) opened = { serial: origin.serial, file: new TraceFile(origin.file) };
    return opened.file.messages(after, count);
  };
  switch (job.task) {
    case "start":
      for await (const { kind } of stream(job.origin, 0, 1)) {
        if (kind.case === "started") {
          send({ news: "started", started: kind.value });
          return;
        }
      }
      return;
    case "read": {
      const messages = stream(job.origin, job.after, job.count);
      for await (const delivery of paginate(
        messages,
        ({ limit }) => job.origin.kind === "file" || limit !== Limit.EVENTS,
      )) {
        send({ news: "page", delivery }, [delivery.steps.offsets.buffer, delivery.steps.words.buffer]);
        await sleep(0, signal); // lets an order to cancel in
      }
      return;
    }
    case "save": {
      const blob = await toJsonLines(stream(job.origin, 0, job.count), (steps) => send({ news: "saving", steps }));
      send({ news: "saved", blob });
      return;
    }
  }
}
