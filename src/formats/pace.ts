import { pause } from '../rdf/pause.ts';

const TURN_MS = 25;

/** Shares the thread: long work asks whether a pause is `due`, and then takes it. */
export class Pace {
  #next = performance.now() + TURN_MS;

  get due(): boolean {
    return performance.now() >= this.#next;
  }

  async pause(): Promise<void> {
    await pause();
    this.#next = performance.now() + TURN_MS;
  }
}
