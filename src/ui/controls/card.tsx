import type { JSX, ParentProps } from 'solid-js';

/** A titled part of a page. `tools` go beside the title. */
export function Card(props: ParentProps<{ title: string; tools?: JSX.Element }>): JSX.Element {
  return (
    <section class="card" aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
        {props.tools}
      </header>
      {props.children}
    </section>
  );
}
