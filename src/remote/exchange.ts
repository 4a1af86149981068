import { TercetError } from '../rdf/error.ts';
import { shown } from './address.ts';
import { reasonOf, refused, truncation, unreachable } from './failures.ts';
import type { CallOptions, ConnectOptions } from './options.ts';
import { Patience } from './patience.ts';
import { fetchVetted } from './redirects.ts';
import type { Hop } from './redirects.ts';
import type { ResponseInfo } from './response-info.ts';
import type { Target } from './target.ts';

const FIRST_RETRY_DELAY = 500;
const MAX_ERROR_BYTES = 1 << 16;
export const FORM = 'application/x-www-form-urlencoded';

export interface HttpRequest {
  url: URL;
  accept: string;
  /** With a body it is a POST. */
  body?: { type: string; text: string };
  /** Whether it changes anything, and so must not be sent twice. */
  writes?: boolean;
}

/** One request and its answer, with retries, a time-out and errors that say why. The caller must `end` it. */
export class Exchange {
  readonly target: Target;
  /** Set by `send`. */
  response!: ResponseInfo;
  /** Where the answer came from, after any redirects, without its parameters. */
  url: string;
  readonly #options: ConnectOptions;
  readonly #patience: Patience;
  #body?: ReadableStreamDefaultReader<Uint8Array>;

  constructor(target: Target, options: ConnectOptions, call: CallOptions = {}) {
    this.target = target;
    this.url = target.name;
    this.#options = options;
    this.#patience = new Patience(
      target.name,
      [options.signal, call.signal],
      call.timeout ?? options.timeout,
    );
  }

  get mediaType(): string {
    return this.response.headers['content-type'] ?? '';
  }

  /** Resolves once the headers of a successful answer are in. */
  async send(request: HttpRequest): Promise<void> {
    const { retries = 3, maxRetryDelay = 10_000 } = this.#options;
    for (let attempt = 0; ; attempt++) {
      const response = await this.#patience.wait(() => this.#fetch(request));
      this.#receive(response);
      if (response.ok) return;
      const isBusy = response.status === 429 || response.status === 503;
      if (!isBusy || request.writes || !(attempt < retries)) {
        const movedTo = response.redirected ? this.url : undefined;
        throw refused(this.target, this.response, await this.#errorText(), movedTo);
      }
      this.#dropBody();
      const delay = retryAfter(response.headers) ?? FIRST_RETRY_DELAY * 2 ** attempt;
      await this.#patience.sleep(Math.min(delay, maxRetryDelay));
    }
  }

  /** The body, read no further than the caller asks. */
  async *chunks(): AsyncGenerator<Uint8Array, void> {
    const body = this.#body;
    while (body) {
      const { done, value } = await this.#patience.wait(() =>
        body.read().catch((thrown: unknown) => {
          throw this.fault(`broke off before its end: ${reasonOf(this.target, thrown)}.`);
        }),
      );
      if (done) return;
      yield value;
    }
  }

  /**
   * Passes on what is read from the body, and then ends the exchange. A body that cannot be read is the
   * server's fault, and must not pass for a syntax error in the query.
   */
  async *reading<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item, void> {
    try {
      yield* items;
    } catch (thrown) {
      const error = TercetError.from(thrown);
      if (error.code === 'NETWORK' || error.code === 'ABORTED') throw error;
      throw this.fault(`cannot be read. ${this.target.redact(error.message)}`);
    } finally {
      this.end();
    }
  }

  /** An error about the answer, with its status and headers. */
  fault(what: string, code: 'NETWORK' | 'LIMIT' = 'NETWORK'): TercetError {
    const { status, headers } = this.response;
    return new TercetError(code, `The answer from ${this.target.name} ${what}`, { status, headers });
  }

  /** For items that were read ahead: a call that was cancelled gives no more of them. */
  throwIfStopped(): void {
    this.#patience.signal.throwIfAborted();
  }

  end(): void {
    this.#dropBody();
    this.#patience.end();
  }

  async #fetch({ url, accept, body, writes }: HttpRequest): Promise<Response> {
    const { target } = this;
    const given = [...target.headers.keys()].filter((name) => name !== 'accept');
    const headers = new Headers(target.headers);
    if (!headers.has('accept')) headers.set('accept', accept);
    if (body) headers.set('content-type', body.type);
    const init = { method: body ? 'POST' : 'GET', headers, body: body?.text, signal: this.#patience.signal };
    const send = this.#options.fetch ?? fetch;

    const vet = (next: Hop, status: number) => {
      const leaves = next.url.origin !== url.origin;
      // An update that turned into a GET would look like a success, and a body may hold a key.
      if (body && (leaves || (writes && next.init.method === 'GET'))) {
        const advice = `redirects to ${target.redact(shown(next.url))}, where the request was not sent. Connect to that address.`;
        throw new TercetError('NETWORK', `${target.name} ${advice}`, { status });
      }
      if (leaves) for (const name of given) (next.init.headers as Headers).delete(name);
    };
    try {
      // Left to itself, `fetch` keeps only the Authorization header from another origin.
      const hasParameters = body && this.#options.parameters;
      if (!writes && !hasParameters && given.every((name) => name === 'authorization'))
        return await send(url.href, init);
      return await fetchVetted(send, { url, init }, vet, 'this request is meant for that endpoint only');
    } catch (thrown) {
      throw unreachable(target, thrown, given.length > 0 || (body !== undefined && body.type !== FORM));
    }
  }

  #receive({ status, headers: received, body, url }: Response): void {
    const headers = Object.fromEntries(
      [...received]
        .filter(([name]) => name !== 'set-cookie')
        .map(([name, value]) => [name, name === 'content-type' ? value : this.target.redact(value)]),
    );
    const truncated = truncation(status, headers);
    this.response = truncated === undefined ? { status, headers } : { status, headers, truncated };
    this.url = url ? shown(new URL(url)) : this.url;
    this.#body = body?.getReader();
  }

  async #errorText(): Promise<string> {
    const decoder = new TextDecoder();
    let text = '';
    try {
      for await (const chunk of this.chunks()) {
        text += decoder.decode(chunk.subarray(0, MAX_ERROR_BYTES), { stream: true });
        if (text.length >= MAX_ERROR_BYTES) break;
      }
    } catch (thrown) {
      // The status says more than the loss of its explanation would.
      if (TercetError.from(thrown).code === 'ABORTED') throw thrown;
    }
    return text;
  }

  #dropBody(): void {
    this.#body?.cancel().catch(() => undefined);
  }
}

/** RFC 9110 §10.2.3: seconds, or a date, which is measured against the server's clock where that shows. */
function retryAfter(headers: Headers): number | undefined {
  const value = headers.get('retry-after') ?? '';
  if (/^\d+(?:\.\d+)?$/.test(value)) return Number(value) * 1000;
  const delay = Date.parse(value) - (Date.parse(headers.get('date') ?? '') || Date.now());
  return Number.isNaN(delay) ? undefined : Math.max(0, delay);
}
