import type { SaxesTagNS } from '@rubensworks/saxes';
import { xmlAttribute, xmlContent } from '../xml-text.ts';

/** The content of `rdf:parseType="Literal"`, in exclusive canonical form (RDF/XML §7.2.17). */
export class XmlLiteral {
  text = '';
  /** For each open element: its name, and the namespaces that the text has declared by then. */
  readonly #open: { name: string; declared: Record<string, string> }[] = [];

  get isInsideElement(): boolean {
    return this.#open.length > 0;
  }

  open({ name, prefix, uri, attributes }: SaxesTagNS): void {
    const declared = { ...(this.#open.at(-1)?.declared ?? { '': '' }) };
    const own = Object.values(attributes).filter((it) => it.name !== 'xmlns' && it.prefix !== 'xmlns');
    const used = [{ prefix, uri }, ...own.filter((it) => it.prefix !== '' && it.prefix !== 'xml')];
    const pairs: [string, string][] = [];
    for (const { prefix, uri } of used.sort((a, b) => (a.prefix < b.prefix ? -1 : 1))) {
      if (declared[prefix] !== uri)
        pairs.push([prefix ? `xmlns:${prefix}` : 'xmlns', (declared[prefix] = uri)]);
    }
    own.sort((a, b) => (`${a.uri} ${a.local}` < `${b.uri} ${b.local}` ? -1 : 1));
    for (const { name, value } of own) pairs.push([name, value]);
    this.text += `<${name}${pairs.map(([key, value]) => ` ${key}=${xmlAttribute(value)}`).join('')}>`;
    this.#open.push({ name, declared });
  }

  add(text: string): void {
    this.text += xmlContent(text);
  }

  close(): void {
    this.text += `</${this.#open.pop()!.name}>`;
  }
}
