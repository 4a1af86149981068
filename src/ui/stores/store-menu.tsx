import { ChevronsUpDown, Database, FolderOpen, Plus } from 'lucide';
import { For, Show } from 'solid-js';
import type { JSX } from 'solid-js';
import { Menu, MenuItem } from '../controls/menu.tsx';
import { useSession } from '../session/session.ts';
import { canOpenFiles, createStore, isOpen, pickFileAsStore } from './store-commands.ts';
import type { Stores } from './stores.ts';

export function StoreMenu(props: { stores: Stores }): JSX.Element {
  const session = useSession();
  const name = () => props.stores.opened()?.name ?? '';
  return (
    <div class="store-menu">
      <Menu
        label={name()}
        aria-label={`Store: ${name()}`}
        icon={ChevronsUpDown}
        look="quiet"
        onOpen={props.stores.refreshNames}
      >
        <For each={props.stores.names()}>
          {(other) => (
            <MenuItem
              label={other}
              icon={Database}
              checked={isOpen(props.stores, other)}
              onChoose={() => isOpen(props.stores, other) || props.stores.open(other)}
            />
          )}
        </For>
        <Show when={props.stores.names().length > 0}>
          <hr />
        </Show>
        <MenuItem label="New store…" icon={Plus} onChoose={() => createStore(session, props.stores)} />
        <Show when={canOpenFiles()}>
          <MenuItem
            label="Open a file as a store…"
            icon={FolderOpen}
            onChoose={() => pickFileAsStore(session, props.stores)}
          />
        </Show>
      </Menu>
    </div>
  );
}
