import { Database, FolderOpen, Plus, Trash2 } from 'lucide';
import { For, onMount, Show } from 'solid-js';
import type { JSX } from 'solid-js';
import { Button } from '../controls/button.tsx';
import { Card } from '../controls/card.tsx';
import { Icon } from '../controls/icon.tsx';
import { useSession } from '../session/session.ts';
import { canOpenFiles, confirmDeleteStore, createStore, isOpen, pickFileAsStore } from './store-commands.ts';
import type { Stores } from './stores.ts';

export function StoreList(props: { stores: Stores }): JSX.Element {
  const session = useSession();
  onMount(() => props.stores.refreshNames());
  return (
    <Card title="Stores in this browser">
      <ul class="entries">
        <For each={props.stores.names()}>
          {(name) => (
            <li>
              <Icon of={Database} />
              <span class="entry-name">{name}</span>
              <Show when={!isOpen(props.stores, name)} fallback={<span class="badge">Open now</span>}>
                <Button
                  label="Open"
                  aria-label={`Open ${name}`}
                  look="quiet"
                  onClick={() => props.stores.open(name)}
                />
              </Show>
              <Button
                label={`Delete ${name}`}
                icon={Trash2}
                compact="always"
                onClick={() => confirmDeleteStore(session, props.stores, name)}
              />
            </li>
          )}
        </For>
      </ul>
      <div class="card-body">
        <div class="buttons">
          <Button label="New store" icon={Plus} onClick={() => createStore(session, props.stores)} />
          <Show when={canOpenFiles()}>
            <Button
              label="Open a file as a store"
              icon={FolderOpen}
              onClick={() => pickFileAsStore(session, props.stores)}
            />
          </Show>
        </div>
      </div>
    </Card>
  );
}
