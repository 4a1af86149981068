import { Plus } from 'lucide';
import { createMemo, createSignal, createUniqueId, For, onMount, Show } from 'solid-js';
import type { JSX } from 'solid-js';
import { TercetError } from '../../client/index.ts';
import type { Quad, Term } from '../../client/index.ts';
import { Button } from '../controls/button.tsx';
import { submitting, TextInput } from '../controls/fields.tsx';
import { useSession } from '../session/session.ts';
import { TermView } from '../terms/term-view.tsx';
import { addFact, readFact } from './edits.ts';

interface FactFormProps {
  /** With a subject, only the rest is typed. */
  subject?: Term;
  focused?: boolean;
  onAdded?: () => void;
}

/** A fact typed on one line. Below it shows how the line is being read. */
export function FactForm(props: FactFormProps): JSX.Element {
  let input!: HTMLInputElement;
  const session = useSession();
  const id = createUniqueId();
  const [line, setLine] = createSignal('');
  const [problem, setProblem] = createSignal<string>();
  const reading = createMemo(() => {
    try {
      return { fact: readFact(line(), session.prefixes(), { subject: props.subject }) };
    } catch (thrown) {
      return { problem: TercetError.from(thrown).message };
    }
  });
  const partsOf = (fact: Quad) => [
    fact.subject,
    fact.predicate,
    fact.object,
    ...(fact.graph.value ? [fact.graph] : []),
  ];
  onMount(() => props.focused && input.focus());

  const add = async () => {
    const { fact } = reading();
    const typed = line();
    if (!fact) return void setProblem(reading().problem);
    setLine('');
    if (await addFact(session, fact)) props.onAdded?.();
    else setLine((since) => since || typed);
  };

  return (
    <form class="fact-form" onSubmit={submitting(add)}>
      <TextInput
        ref={input}
        aria-label="New fact"
        aria-describedby={id}
        aria-invalid={problem() !== undefined}
        placeholder={props.subject ? 'predicate, object' : 'Porky, species, pig'}
        value={line()}
        onText={(text) => {
          setLine(text);
          setProblem(undefined);
        }}
      />
      <Button type="submit" label="Add" icon={Plus} look="primary" />
      <div id={id} class="fact-reading">
        <Show
          when={!problem()}
          fallback={
            <span class="problem" role="alert">
              {problem()}
            </span>
          }
        >
          <Show
            when={reading().fact}
            fallback={<>Names, numbers and dates go as they are; text goes in "quotes".</>}
          >
            {(fact) => <For each={partsOf(fact())}>{(term) => <TermView term={term} unlinked />}</For>}
          </Show>
        </Show>
      </div>
    </form>
  );
}
