import { TercetError } from '../rdf/error.ts';

const MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];

/**
 * A `fetch` that enforces the `network` option: `false` reaches nothing, a list reaches only those origins,
 * and anything else reaches any origin. Only HTTP and HTTPS are ever spoken.
 *
 * With a list, each redirect is checked before it is followed. A browser hides where a redirect leads until
 * it has been followed, so there it is refused.
 */
export function guardedFetch(network: boolean | readonly string[] | undefined): typeof fetch {
  const allowed = allowedOrigins(network);
  const check = (url: URL) => {
    if (!isHttp(url))
      throw refusal(`Only http: and https: addresses can be fetched, not ${url.protocol} ones.`);
    if (!allowed || allowed.has(url.origin)) return;
    throw refusal(
      allowed.size === 0
        ? `${url.origin} was not contacted: this store's \`network\` option turns the network off.`
        : `${url.origin} was not contacted: it is not among the origins in this store's \`network\` option.`,
    );
  };

  return async (input, init) => {
    let request = new Request(input, init);
    check(new URL(request.url));
    if (!allowed || request.redirect !== 'follow') return fetch(request);
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const response = await fetch(request.clone(), { redirect: 'manual' });
      if (response.type === 'opaqueredirect') {
        throw refusal(
          `${new URL(request.url).origin} answered with a redirect, which a browser cannot check against this ` +
            "store's `network` option. Use the address that it redirects to.",
        );
      }
      const location = response.headers.get('location');
      if (location === null || !REDIRECTS.includes(response.status)) return response;
      await response.body?.cancel();
      const target = new URL(location, request.url);
      check(target);
      request = await redirected(request, response.status, target);
    }
    throw refusal(`${new URL(request.url).origin} redirects more than ${MAX_REDIRECTS} times.`);
  };
}

function allowedOrigins(network: boolean | readonly string[] | undefined): Set<string> | undefined {
  if (network === undefined || network === true) return undefined;
  if (network === false) return new Set();
  if (Array.isArray(network)) return new Set(network.map(originOf));
  throw new TercetError('INVALID', 'The `network` option is true, false or an array of origins.');
}

function originOf(entry: string): string {
  const url = URL.canParse(entry) ? new URL(entry) : undefined;
  if (url && isHttp(url) && !url.host.includes('*')) return url.origin;
  throw new TercetError(
    'INVALID',
    `The \`network\` option lists origins such as "https://example.org", and ${JSON.stringify(entry)} is not one.`,
  );
}

/** The request that follows a redirect (Fetch §4.4). */
async function redirected(request: Request, status: number, target: URL): Promise<Request> {
  const headers = new Headers(request.headers);
  if (target.origin !== new URL(request.url).origin) headers.delete('authorization');
  const becomesGet = status === 303 ? request.method !== 'HEAD' : status <= 302 && request.method === 'POST';
  if (becomesGet) headers.delete('content-type');
  return new Request(target, {
    method: becomesGet ? 'GET' : request.method,
    body: request.body && !becomesGet ? await request.arrayBuffer() : undefined,
    headers,
    signal: request.signal,
  });
}

function isHttp(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:';
}

function refusal(message: string): TercetError {
  return new TercetError('NETWORK', message);
}
