/** Long work for the main thread. It yields often, wherever it could be put aside. */
export type Work<Result> = Generator<void, Result>;

const SLICE_MILLISECONDS = 10;

/** Does work between the browser's own tasks. Short work is done before this returns. Gives a way to stop. */
export function runInSlices<Result>(work: Work<Result>, onDone: (result: Result) => void): () => void {
  let stopped = false;
  const slice = () => {
    const end = performance.now() + SLICE_MILLISECONDS;
    while (!stopped) {
      const step = work.next();
      if (step.done) return onDone(step.value);
      if (performance.now() > end) return nextTask(slice);
    }
  };
  slice();
  return () => void (stopped = true);
}

/** A timer would be held back by 4 ms, and by a second in a hidden tab. */
function nextTask(task: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(undefined);
}
