/** Resolves when `start` calls back, and rejects as soon as the signal aborts. */
export function waitFor<T = void>(
  signal: AbortSignal,
  start: (resolve: (value: T) => void, reject: (error: unknown) => void) => void,
): Promise<T> {
  let abort: () => void;
  return new Promise<T>((resolve, reject) => {
    abort = () => reject(signal.reason as Error);
    signal.throwIfAborted();
    signal.addEventListener("abort", abort);
    start(resolve, reject);
  }).finally(() => signal.removeEventListener("abort", abort));
}

export function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return waitFor(signal, (resolve) => setTimeout(resolve, milliseconds));
}
