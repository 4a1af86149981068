/** Runs tasks one at a time, in the order in which they were given. A task that fails does not stop the next. */
export class TaskQueue {
  #last: Promise<unknown> = Promise.resolve();

  /** Resolves once the tasks that were given so far have settled. */
  get settled(): Promise<unknown> {
    return this.#last;
  }

  run<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(task);
    this.#last = result.catch(() => {});
    return result;
  }
}
