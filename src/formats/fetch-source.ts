import { TercetError, messageOf, throwIfAborted } from '../rdf/error.ts';
import type { ReadContext, ReadSource } from './options.ts';

/** A body to read, and what its response says of it: `readQuads(source, onQuad, context)`. */
export type OpenedSource = { source: ReadSource } & Pick<ReadContext, 'url' | 'mediaType' | 'size'>;

// Past 128 bytes, a browser would have to ask the server's permission first (Fetch §2.2.2).
const ACCEPT =
  'text/turtle,application/trig,application/n-quads,application/n-triples,application/rdf+xml,application/ld+json,*/*;q=0.1';

export async function fetchSource(
  url: string | URL,
  { fetch: request = fetch, signal }: { fetch?: typeof fetch; signal?: AbortSignal } = {},
): Promise<OpenedSource> {
  const headers = { accept: ACCEPT };
  const response = await request(String(url), { headers, signal }).catch((thrown: unknown) => {
    throwIfAborted(signal);
    if (thrown instanceof TercetError) throw thrown;
    throw new TercetError(
      'NETWORK',
      `${url} could not be fetched (${messageOf(thrown)}). The server may be down, or may not allow ` +
        'requests from other sites (CORS); then download the file and load that.',
      { cause: thrown },
    );
  });
  return responseSource(response, response.url || String(url));
}

/** Refuses a response that is not a success. */
export function responseSource(response: Response, url = response.url || undefined): OpenedSource {
  const { body, headers, status } = response;
  if (response.bodyUsed) throw new TercetError('INVALID', "This response's body has been read already.");
  if (!response.ok) {
    body?.cancel().catch(() => {});
    const answer = `${status} ${response.statusText}`.trim();
    throw new TercetError('NETWORK', `${url ?? 'The server'} answered ${answer}.`, { status });
  }
  // The length counts the bytes on the wire, and `fetch` gives them unzipped.
  const size = headers.has('content-encoding')
    ? undefined
    : Number(headers.get('content-length')) || undefined;
  return { source: body ?? '', url, mediaType: headers.get('content-type') ?? undefined, size };
}
