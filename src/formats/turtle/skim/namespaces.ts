import { bytesOf, textOf } from '../../intake/utf8.ts';
import { spells } from './bytes.ts';
import type { Scope } from '../n3-parser.ts';

/** A document's namespaces as bytes, found by the bytes of their prefixes. */
export class Namespaces {
  readonly #byHash = new Map<number, { prefix: Uint8Array; namespace: Uint8Array }>();
  #scope!: Scope;
  #declarations = 0;

  follow(scope: Scope): void {
    if (scope.declarations !== this.#declarations) this.#byHash.clear();
    this.#declarations = scope.declarations;
    this.#scope = scope;
  }

  of(bytes: Uint8Array, from: number, to: number): Uint8Array | undefined {
    let hash = 0;
    for (let at = from; at < to; at++) hash = (hash * 31 + bytes[at]) & 0xffffff;
    const known = this.#byHash.get(hash);
    if (known && spells(bytes, from, to, known.prefix)) return known.namespace;

    const prefix = bytes.slice(from, to);
    const iri = this.#scope.namespace(textOf(prefix));
    if (iri === undefined) return undefined;
    const namespace = bytesOf(iri);
    this.#byHash.set(hash, { prefix, namespace });
    return namespace;
  }
}
