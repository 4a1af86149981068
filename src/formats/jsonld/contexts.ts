import { TercetError, messageOf, throwIfAborted } from '../../rdf/error.ts';
import type { Reading } from '../reading.ts';

const ACCEPT = 'application/ld+json,application/json;q=0.9';
/** A page can point to its context in a `Link` header, as schema.org does (JSON-LD 1.1 §6.2). */
const ALTERNATE = /<([^>]+)>\s*;(?=[^,]*rel="?alternate)(?=[^,]*application\/ld\+json)/;

/** The context documents of one read: those that the caller supplied, and others fetched once each. */
export class Contexts {
  /** The library rewords what `load` throws, so the error is kept here too. */
  failure: TercetError | undefined;
  readonly #reading: Reading;
  readonly #fetched = new Map<string, Promise<object>>();

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  async load(url: string): Promise<object> {
    const { contexts = {} } = this.#reading.options;
    const supplied = [url, url.replace(/\/$/, ''), `${url}/`].find((key) => Object.hasOwn(contexts, key));
    if (supplied)
      return '@context' in contexts[supplied] ? contexts[supplied] : { '@context': contexts[supplied] };
    if (!this.#fetched.has(url)) this.#fetched.set(url, this.#fetch(url));
    try {
      return await this.#fetched.get(url)!;
    } catch (thrown) {
      throwIfAborted(this.#reading.options.signal);
      const reason = messageOf(thrown).replace(/\.$/, '');
      const problem = `the JSON-LD context ${url} could not be loaded (${reason}). Supply it with the \`contexts\` option`;
      throw (this.failure = this.#reading.error(problem, {}, 'NETWORK'));
    }
  }

  async #fetch(url: string, mayFollow = true): Promise<object> {
    const { fetch: request = fetch, signal } = this.#reading.options;
    const response = await request(url, { headers: { accept: ACCEPT }, signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const isJson = /json/.test(response.headers.get('content-type') ?? '');
    const alternate = !isJson && mayFollow && ALTERNATE.exec(response.headers.get('link') ?? '');
    if (!alternate) return (await response.json()) as object;
    await response.body?.cancel();
    return this.#fetch(new URL(alternate[1], response.url || url).href, false);
  }
}
