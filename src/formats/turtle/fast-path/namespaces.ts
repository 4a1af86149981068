import { ByteMap } from '../../fast-path/byte-map.ts';
import { Byte, runEnd } from '../../fast-path/bytes.ts';
import { bytesOf, textOf } from '../../input/utf8.ts';
import type { StatementContext } from '../n3-parser.ts';
import { IN_SEGMENT } from './byte-classes.ts';
import { NameCache } from './name-cache.ts';

/** The namespaces and the base of a document as bytes, for expanding prefixed names and relative IRIs. */
export class NamespaceBytes {
  /** Is emptied whenever a prefix is declared. */
  readonly names = new NameCache();
  readonly #byPrefix = new ByteMap<Uint8Array>();
  readonly #bySample = new Map<string, Uint8Array | undefined>();
  #context!: StatementContext;
  #declarations = 0;
  #base = '';

  follow(context: StatementContext): void {
    if (context.declarations !== this.#declarations) {
      this.#byPrefix.clear();
      this.names.clear();
    }
    if (context.base !== this.#base) this.#bySample.clear();
    this.#declarations = context.declarations;
    this.#base = context.base;
    this.#context = context;
  }

  of(bytes: Uint8Array, from: number, to: number): Uint8Array | undefined {
    const known = this.#byPrefix.get(bytes, from, to);
    if (known) return known;
    const iri = this.#context.namespace(textOf(bytes.subarray(from, to)));
    return iri === undefined ? undefined : this.#byPrefix.set(bytes, from, to, bytesOf(iri));
  }

  /** The bytes to put before a relative IRI. This works only for a fragment or a single path segment (RFC 3986 §5.2). */
  ofRelative(bytes: Uint8Array, from: number, to: number): Uint8Array | undefined {
    if (from === to || bytes[from] === Byte.dot || runEnd(bytes, from, IN_SEGMENT) < to) return undefined;
    const sample = bytes[from] === Byte.hash ? '#' : 'x';
    if (!this.#bySample.has(sample)) {
      const iri = this.#context.resolve(sample);
      this.#bySample.set(sample, iri?.endsWith(sample) ? bytesOf(iri.slice(0, -1)) : undefined);
    }
    return this.#bySample.get(sample);
  }
}
