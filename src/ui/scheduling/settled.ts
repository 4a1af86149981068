import { createEffect, createSignal, onCleanup, untrack } from 'solid-js';

/** Follows a value once it has stopped changing, as when the user pauses in typing. */
export function createSettled<Value>(source: () => Value, milliseconds: number): () => Value {
  const [settled, setSettled] = createSignal(untrack(source));
  createEffect(() => {
    const value = source();
    const timer = setTimeout(() => setSettled(() => value), milliseconds);
    onCleanup(() => clearTimeout(timer));
  });
  return settled;
}
