import { onMount } from 'solid-js';
import type { JSX, ParentProps } from 'solid-js';

export type Theme = 'light' | 'dark' | 'auto';

const sheets = new Map<string, CSSStyleSheet>();

/**
 * The outermost element, which carries the design tokens. Its CSS is adopted by the document or shadow root
 * that it lands in, which no content security policy forbids.
 */
export function Themed(props: ParentProps<{ css: string; theme?: Theme }>): JSX.Element {
  let element!: HTMLDivElement;
  onMount(() => adopt(element, props.css));
  return (
    <div ref={element} class="tercet" data-theme={props.theme ?? 'auto'}>
      {props.children}
    </div>
  );
}

function adopt(element: Element, css: string): void {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  const top = element.getRootNode();
  const root = top instanceof ShadowRoot ? top : element.ownerDocument;
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
