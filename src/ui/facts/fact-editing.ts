import { createSignal } from 'solid-js';
import { quad } from '../../client/index.ts';
import type { Quad } from '../../client/index.ts';
import type { Session } from '../session/session.ts';
import { POSITIONS, readTerm, writeTerm } from '../terms/notation.ts';
import type { Position } from '../terms/notation.ts';
import { replaceFact } from './edits.ts';

/** One fact at a time is edited in place, as a text for each position. */
export interface FactEditing {
  isEditing(fact: Quad): boolean;
  /** The position that takes the focus. */
  startsAt(): Position | undefined;
  start(fact: Quad, at: Position): void;
  text(position: Position): string;
  setText(position: Position, text: string): void;
  /** A text that cannot be read is reported, and the edit stays open. */
  save(): Promise<void>;
  stop(): void;
}

export function createFactEditing(session: Session, onStop: () => void): FactEditing {
  const [edit, setEdit] = createSignal<{
    fact: Quad;
    at: Position;
    typed: Partial<Record<Position, string>>;
  }>();
  const stop = () => {
    onStop();
    setEdit(undefined);
  };
  return {
    isEditing: (fact) => edit()?.fact.equals(fact) ?? false,
    startsAt: () => edit()?.at,
    start: (fact, at) => void setEdit({ fact, at, typed: {} }),
    text(position) {
      const now = edit();
      return now ? (now.typed[position] ?? writeTerm(now.fact[position], session.prefixes(), position)) : '';
    },
    setText: (position, text) => void (edit()!.typed[position] = text),
    async save() {
      const { fact, typed } = edit()!;
      try {
        const [subject, predicate, object, graph] = POSITIONS.map((position) =>
          typed[position] === undefined
            ? fact[position]
            : readTerm(typed[position], session.prefixes(), position),
        );
        if (await replaceFact(session, fact, quad(subject, predicate, object, graph))) stop();
      } catch (thrown) {
        session.notices.fail(thrown);
      }
    },
    stop,
  };
}
