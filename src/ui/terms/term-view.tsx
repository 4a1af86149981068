import { createContext, createMemo, Show, useContext } from 'solid-js';
import type { JSX } from 'solid-js';
import type { Prefixes, Term } from '../../client/index.ts';
import { Link } from '../controls/link.tsx';
import type { Destination } from '../controls/link.tsx';
import { clipped, displayText, hintOf, numberOf, splitName, webAddressOf } from './display.ts';

/** How the terms below are shortened, and where they lead. */
export interface TermScope {
  prefixes(): Prefixes;
  destinationOf(term: Term): Destination | undefined;
}

export function outsideDestination(term: Term): Destination | undefined {
  const href = webAddressOf(term);
  return href ? { href } : undefined;
}

export const TermContext = createContext<TermScope>({
  prefixes: () => ({}),
  destinationOf: outsideDestination,
});

interface TermViewProps {
  term: Term;
  /** Shown in place of the term's name. */
  label?: string;
  /** On one line of a grid: long text is cut, and a link is not a tab stop. */
  inGrid?: boolean;
  unlinked?: boolean;
}

/** A term, always as text. */
export function TermView(props: TermViewProps): JSX.Element {
  const scope = useContext(TermContext);
  const parts = createMemo(() => {
    if (props.label) return ['', props.label];
    if (props.term.termType === 'NamedNode') return splitName(props.term, scope.prefixes());
    return ['', displayText(props.term, scope.prefixes())];
  });
  const kind = () => (numberOf(props.term) === undefined ? props.term.termType.toLowerCase() : 'number');
  const title = () => clipped(props.term.value || parts()[1], 1000);
  const content = () => (
    <>
      <Show when={parts()[0]}>
        <span class="term-quiet">{clipped(parts()[0], 300)}</span>
      </Show>
      <span class="term-text" dir={(props.term.termType === 'Literal' && props.term.direction) || 'auto'}>
        {clipped(parts()[1], props.inGrid ? 300 : 20_000)}
      </span>
    </>
  );
  return (
    <Show
      when={!props.unlinked && scope.destinationOf(props.term)}
      fallback={
        <span
          class={`term term-${kind()}`}
          title={title()}
          data-hint={hintOf(props.term, scope.prefixes()) || undefined}
        >
          {content()}
        </span>
      }
    >
      {(destination) => (
        <Link to={destination()} class={`term term-${kind()}`} title={title()} untabbed={props.inGrid}>
          {content()}
        </Link>
      )}
    </Show>
  );
}
