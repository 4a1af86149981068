import { Plus } from 'lucide';
import { createSignal, For, Show } from 'solid-js';
import type { JSX } from 'solid-js';
import { Button } from '../controls/button.tsx';
import { Card } from '../controls/card.tsx';
import { Field, submitting, TextInput } from '../controls/fields.tsx';
import { useSession } from '../session/session.ts';

export function PrefixCard(): JSX.Element {
  const { prefixes, setPrefix, readonly, notices } = useSession();
  const [prefix, setName] = createSignal('');
  const [iri, setIri] = createSignal('');
  const bind = () =>
    setPrefix(prefix().trim().replace(/:$/, ''), iri().trim() || null).then(
      () => [setName(''), setIri('')],
      notices.fail,
    );

  return (
    <Card title="Prefixes">
      <div class="card-body">
        <dl class="properties prefixes" tabindex="0" aria-label="Prefixes in use">
          <For each={Object.keys(prefixes()).sort()}>
            {(name) => (
              <>
                <dt>{name}:</dt>
                <dd>{prefixes()[name]}</dd>
              </>
            )}
          </For>
        </dl>
        <Show when={!readonly()}>
          <form class="prefix-form" onSubmit={submitting(bind)}>
            <Field label="Prefix">
              <TextInput placeholder="ex" value={prefix()} onText={setName} />
            </Field>
            <Field label="Namespace, or nothing to forget it">
              <TextInput placeholder="http://example.org/" value={iri()} onText={setIri} />
            </Field>
            <Button type="submit" label="Set" icon={Plus} disabled={!prefix() && !iri()} />
          </form>
        </Show>
      </div>
    </Card>
  );
}
