/** Importing this module defines `<tercet-workbench>` and `<tercet-query>`. */
import { TercetQueryElement } from './query-element.tsx';
import { TercetWorkbenchElement } from './workbench-element.tsx';

export { TercetQueryElement, TercetWorkbenchElement };
export type { TercetEventMap } from './store-element.ts';

declare global {
  interface HTMLElementTagNameMap {
    'tercet-query': TercetQueryElement;
    'tercet-workbench': TercetWorkbenchElement;
  }
}

define('tercet-query', TercetQueryElement);
define('tercet-workbench', TercetWorkbenchElement);

/** A page may load this module twice, under two URLs. The first definition stands. */
function define(tag: string, element: CustomElementConstructor): void {
  if (globalThis.customElements && !customElements.get(tag)) customElements.define(tag, element);
}
