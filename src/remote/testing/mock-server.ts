/** A server on loopback that records what it is asked. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Received {
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  /** From the address, and from the body of a form. */
  parameters: URLSearchParams;
  body: string;
  /** The query or update, however it was sent. */
  sparql: string;
  /** Resolves when the response has ended, or the client has hung up. */
  closed: Promise<unknown>;
}

export type Handler = (response: ServerResponse, request: Received) => unknown;

export interface MockServer {
  origin: string;
  url: string;
  requests: Received[];
  close(): void;
}

/** The handlers answer one request each, and the last one all the rest. One that throws answers 400. */
export async function startServer(...handlers: Handler[]): Promise<MockServer> {
  const requests: Received[] = [];
  const server = createServer({ maxHeaderSize: 1 << 20 }, async (incoming, response) => {
    const { method = '', headers } = incoming;
    const closed = once(response, 'close');
    const { pathname: path, searchParams: parameters } = new URL(incoming.url!, 'http://127.0.0.1');
    const body = await text(incoming);
    const isForm = headers['content-type'] === 'application/x-www-form-urlencoded';
    if (isForm) for (const [name, value] of new URLSearchParams(body)) parameters.append(name, value);
    const sparql = parameters.get('query') ?? parameters.get('update') ?? body;
    const request = { method, path, headers, parameters, body, sparql, closed };
    const handler = handlers[Math.min(requests.push(request), handlers.length) - 1];
    try {
      await handler(response, request);
    } catch (thrown) {
      response.writeHead(400).end(String(thrown));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, url: `${origin}/sparql`, requests, close: () => server.close().closeAllConnections() };
}

export function reply(status: number, body = '', headers: Record<string, string> = {}): Handler {
  return (response) => response.writeHead(status, headers).end(body);
}

/** One row for each value, which is bound to ?x. */
export function rowsJson(...values: string[]): string {
  const bindings = values.map((value) => ({ x: { type: 'literal', value } }));
  return JSON.stringify({ head: { vars: ['x'] }, results: { bindings } });
}

export const hangUp: Handler = (response) => response.destroy();
export const neverAnswer: Handler = () => undefined;
