import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import { drawSelection, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { createEffect, onCleanup, onMount } from 'solid-js';
import type { JSX } from 'solid-js';
import { useSession } from '../session/session.ts';
import { completionFrom } from './completion.ts';
import { declaringPrefixes } from './declarations.ts';
import { syntaxChecking } from './diagnostics.ts';
import { sparqlLanguage } from './language.ts';

interface EditorProps {
  /** Each id has a selection and an undo history of its own. */
  id: string;
  text: string;
  onText: (text: string) => void;
  onRun: () => void;
}

export function Editor(props: EditorProps): JSX.Element {
  let parent!: HTMLDivElement;
  const session = useSession();
  const run = () => (props.onRun(), true);
  const extensions = [
    keymap.of([
      { key: 'Mod-Enter', run },
      { key: 'Ctrl-Enter', run },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
      ...searchKeymap,
    ]),
    [
      lineNumbers(),
      history(),
      drawSelection(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      highlightSelectionMatches(),
    ],
    sparqlLanguage,
    autocompletion({ override: [completionFrom(session)], icons: false }),
    declaringPrefixes(session.prefixes),
    syntaxChecking(session.store),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'SPARQL query', tabindex: '0' }),
    // eslint-disable-next-line solid/reactivity -- an event handler
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && props.onText(state.doc.toString())),
  ];

  onMount(() => {
    const top = parent.getRootNode();
    const view = new EditorView({ parent, root: top instanceof ShadowRoot ? top : document });
    const states = new Map<string, EditorState>();
    let shown: string | undefined;
    createEffect(() => {
      const [id, text] = [props.id, props.text];
      if (id === shown && text === view.state.doc.toString()) return;
      if (shown !== undefined) states.set(shown, view.state);
      const known = states.get((shown = id));
      view.setState(known?.doc.toString() === text ? known : EditorState.create({ doc: text, extensions }));
    });
    onCleanup(() => view.destroy());
  });

  return <div ref={parent} class="editor" />;
}
