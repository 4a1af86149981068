import { Store } from 'oxigraph';
import { onTestFinished } from 'vitest';
import { startServer } from './mock-server.ts';
import type { Handler, MockServer } from './mock-server.ts';

/** A server that is closed when the test ends. */
export async function mock(...handlers: Handler[]): Promise<MockServer> {
  const server = await startServer(...handlers);
  onTestFinished(server.close);
  return server;
}

/** Answers with Oxigraph, so that another implementation judges what Tercet sends. `:` is for plain names. */
export function oxigraph(trig = '', { union = false } = {}): Handler {
  const store = new Store();
  store.load(`PREFIX : <urn:tercet:> ${trig}`, { format: 'application/trig' });
  return (response, { sparql, parameters, headers }) => {
    if (parameters.has('update')) {
      store.update(sparql);
      return response.writeHead(204).end();
    }
    const [type] = headers.accept!.split(',');
    const body = store.query(sparql, { results_format: type, use_default_graph_as_union: union });
    return response.writeHead(200, { 'content-type': type }).end(body);
  };
}
