import { XML, XMLNS } from './vocabulary.ts';

export interface XmlName {
  /** As it is written, with its prefix. */
  qualified: string;
  prefix: string;
  local: string;
  /** Empty for a name in no namespace. */
  namespace: string;
  /** The namespace and the local name, joined. */
  iri: string;
}

export interface XmlAttribute {
  name: XmlName;
  value: string;
}

/** An opening tag. Its namespace declarations are not among its attributes. */
export interface XmlElement {
  name: XmlName;
  attributes: XmlAttribute[];
}

export interface RawAttribute {
  name: string;
  value: string;
}

const MAX_REMEMBERED_NAMES = 10_000;

/**
 * The namespaces in scope while a document is read. saxes can resolve names itself, but it searches all the open
 * elements for each one, so that its time grows with the square of a document's depth.
 */
export class XmlNamespaces {
  readonly #bound = new Map<string, string | undefined>([['xml', XML]]);
  /** The bindings that open elements have replaced, to be restored when those elements close. */
  readonly #replaced: { depth: number; prefix: string; namespace: string | undefined }[] = [];
  readonly #names = new Map<string, XmlName>();
  #depth = 0;

  constructor(readonly onDeclaration: (prefix: string, namespace: string) => void) {}

  /** How many elements are open. */
  get depth(): number {
    return this.#depth;
  }

  namespaceOf(prefix: string): string | undefined {
    return this.#bound.get(prefix);
  }

  isInScope(namespace: string): boolean {
    return [...this.#bound.values()].includes(namespace);
  }

  open(qualified: string, raw: readonly RawAttribute[]): XmlElement {
    this.#depth++;
    for (const { name, value } of raw)
      if (isDeclaration(name)) this.#declare(name.slice('xmlns:'.length), value.trim());
    const attributes: XmlAttribute[] = [];
    for (const { name, value } of raw) {
      if (isDeclaration(name)) continue;
      // The default namespace does not apply to attributes.
      attributes.push({ name: name.includes(':') ? this.#resolve(name) : nameOf(name, '', name, ''), value });
    }
    return { name: this.#resolve(qualified), attributes };
  }

  close(): void {
    const replaced = this.#replaced;
    while (replaced.length > 0 && replaced[replaced.length - 1].depth === this.#depth) {
      const { prefix, namespace } = replaced.pop()!;
      this.#bound.set(prefix, namespace);
    }
    this.#depth--;
  }

  #declare(prefix: string, namespace: string): void {
    if (
      prefix === 'xmlns' ||
      namespace === XMLNS ||
      (prefix === 'xml') !== (namespace === XML) ||
      (prefix && !namespace)
    ) {
      throw new Error(`the prefix "${prefix}" cannot stand for "${namespace}"`);
    }
    this.#replaced.push({ depth: this.#depth, prefix, namespace: this.#bound.get(prefix) });
    this.#bound.set(prefix, namespace);
    this.onDeclaration(prefix, namespace);
  }

  #resolve(qualified: string): XmlName {
    const known = this.#names.get(qualified);
    if (known && known.namespace === this.#bound.get(known.prefix)) return known;
    const colon = qualified.indexOf(':');
    const [prefix, local] = [qualified.slice(0, Math.max(colon, 0)), qualified.slice(colon + 1)];
    if (colon === 0 || !local || local.includes(':')) throw new Error(`"${qualified}" is not a valid name`);
    const namespace = this.#bound.get(prefix) ?? '';
    if (prefix && !namespace) throw new Error(`the prefix "${prefix}:" is not declared`);
    const name = nameOf(qualified, prefix, local, namespace);
    if (this.#names.size === MAX_REMEMBERED_NAMES) this.#names.clear();
    this.#names.set(qualified, name);
    return name;
  }
}

function isDeclaration(name: string): boolean {
  return name.startsWith('xmlns') && (name.length === 5 || name[5] === ':');
}

function nameOf(qualified: string, prefix: string, local: string, namespace: string): XmlName {
  return { qualified, prefix, local, namespace, iri: namespace + local };
}
