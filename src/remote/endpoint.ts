import { TercetError } from '../rdf/error.ts';
import { Answer } from './answer.ts';
import { Exchange } from './exchange.ts';
import type { CallOptions, EndpointOptions } from './options.ts';
import { requestsFor } from './protocol.ts';
import type { Form } from './statement.ts';
import { Target, credentialsIn } from './target.ts';

/** Method Not Allowed, URI Too Long and Request Header Fields Too Large. */
const NO_GET = [405, 414, 431];

/** A server that speaks the SPARQL 1.1 Protocol. */
export class Endpoint {
  readonly #options: EndpointOptions;
  readonly #queries: Target;
  readonly #updates: Target;

  constructor(url: URL, options: EndpointOptions = {}) {
    const { updateUrl = url } = options;
    const inherited = updateUrl.origin === url.origin ? credentialsIn(url) : undefined;
    this.#options = options;
    this.#queries = new Target(url, options);
    this.#updates = new Target(updateUrl, {
      ...options,
      auth: options.auth ?? credentialsIn(updateUrl) ?? inherited,
    });
  }

  /** Sends the text as it is. */
  async send(form: Form, text: string, call: CallOptions = {}): Promise<Answer> {
    const target = form === 'update' ? this.#updates : this.#queries;
    const [request, fallback] = requestsFor(target.url, form, text, this.#options, call);
    const exchange = new Exchange(target, this.#options, call);
    try {
      await exchange.send(request).catch((thrown: unknown) => {
        if (fallback && NO_GET.includes(TercetError.from(thrown).status ?? 0)) return exchange.send(fallback);
        throw thrown;
      });
      call.onResponse?.(exchange.response);
      return new Answer(exchange);
    } catch (thrown) {
      exchange.end();
      throw thrown;
    }
  }
}
