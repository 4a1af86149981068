import { commitEdit, renumber } from '../store/index.ts';
import type { Commit, Dictionary, QuadSet, Snapshot } from '../store/index.ts';

/** What a commit did. It keeps its own dictionary, so it outlasts a compaction. */
interface Step {
  added: QuadSet;
  removed: QuadSet;
  dictionary: Dictionary;
}

export type Direction = 'undo' | 'redo';

/** The commits that can be taken back, and those that have been. Each step back or forward is a new commit. */
export class History {
  readonly #steps: Record<Direction, Step[]> = { undo: [], redo: [] };

  constructor(readonly depth: number) {}

  can(direction: Direction): boolean {
    return this.#steps[direction].length > 0;
  }

  record({ added, removed, after }: Commit): void {
    if (added.size + removed.size === 0) return;
    this.#steps.redo = [];
    if (this.#steps.undo.push({ added, removed, dictionary: after.dictionary }) > this.depth)
      this.#steps.undo.shift();
  }

  /** The commit that takes one step. What others have written since stays, unless it is the very same quads. */
  commitFor(direction: Direction, head: Snapshot): Commit {
    const step = this.#steps[direction].at(-1);
    if (!step) return commitEdit(head, {});
    const [add, remove] = direction === 'undo' ? [step.removed, step.added] : [step.added, step.removed];
    return commitEdit(head, {
      add: renumber(add, step.dictionary, head.dictionary, true),
      remove: renumber(remove, step.dictionary, head.dictionary, false),
    });
  }

  took(direction: Direction): void {
    const step = this.#steps[direction].pop();
    if (step) this.#steps[direction === 'undo' ? 'redo' : 'undo'].push(step);
  }

  clear(): void {
    this.#steps.undo = [];
    this.#steps.redo = [];
  }
}
