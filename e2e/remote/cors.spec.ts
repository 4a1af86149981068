/** What only a browser shows: CORS, preflights, hidden redirects, and what is loaded when. */
import { hangUp, reply, rowsJson, startServer } from '../../src/remote/testing/mock-server.ts';
import type { Handler, MockServer } from '../../src/remote/testing/mock-server.ts';
import { test as base, expect } from '../harness/fixtures.ts';

const test = base.extend<{ mock: (...handlers: Handler[]) => Promise<MockServer> }>({
  mock: async ({}, use) => {
    const servers: MockServer[] = [];
    await use(async (...handlers) => servers[servers.push(await startServer(...handlers)) - 1]);
    for (const server of servers) server.close();
  },
});

const OPEN = { 'access-control-allow-origin': '*' };
const rows = reply(200, rowsJson('a'), OPEN);
const graph = reply(200, '<urn:a> <urn:b> <urn:c> .', { ...OPEN, 'content-type': 'text/turtle' });
const methods = ({ requests }: MockServer) => requests.map(({ method }) => method).join(' ');

test('no default request needs a preflight, from the page or the worker', async ({ library, mock }) => {
  const server = await mock((response, request) =>
    (request.headers.accept!.includes('turtle') ? graph : rows)(response, request),
  );
  const sizes = await library.evaluate(async (url) => {
    const [remote, store] = [tercet.connect(url), await tercet.openStore()];
    await tercet.discover(url);
    return [
      (await remote.select('SELECT * {}')).length,
      (await remote.select(`SELECT * {} # ${'long '.repeat(1000)}`)).length,
      (await tercet.pull(remote, store, 'DESCRIBE <urn:a>')).added,
      (await tercet.push(store, remote)).sent,
      (await store.select(`SELECT * { SERVICE <${url}> { ?s ?p ?x } }`)).length,
      (await store.update(`LOAD <${url}> INTO GRAPH :g`)).added,
    ];
  }, server.url);
  expect(sizes).toEqual([1, 1, 1, 1, 1, 1]);
  expect(methods(server)).toBe('GET GET POST GET POST GET GET');
});

test('a server without CORS is named as the likely cause', async ({ library, mock, site }) => {
  const { url } = await mock(reply(200, rowsJson('a')));
  const errors = await library.evaluate(async (url) => {
    const store = await tercet.openStore();
    const calls = [tercet.connect(url).ask('ASK {}'), store.ask(`ASK { SERVICE <${url}> {} }`)];
    return Promise.all(calls.map((call) => call.catch((error) => `${error.code} ${error.message}`)));
  }, url);
  for (const error of errors)
    expect(error).toMatch(new RegExp(`^NETWORK .*CORS.*Allow-Origin for ${site.origin}\\.$`));
});

test('a token needs a preflight, and the error says so without showing it', async ({ library, mock }) => {
  const allowing = reply(204, '', { ...OPEN, 'access-control-allow-headers': 'authorization' });
  const server = await mock(reply(405), allowing, rows);
  const run = () =>
    library.evaluate(
      (url) =>
        tercet
          .connect(url, { auth: { token: 's3cret' } })
          .select('SELECT * {}')
          .then((found) => found.length, String),
      server.url,
    );
  const error = await run();
  expect(error).toContain('OPTIONS preflight');
  expect(error).not.toContain('s3cret');
  expect(await run()).toBe(1);
  expect(server.requests.map(({ headers }) => headers.authorization)).toEqual([
    undefined,
    undefined,
    'Bearer s3cret',
  ]);
});

test('credentials, updates and the network option do not follow a redirect elsewhere', async ({
  library,
  mock,
}) => {
  const other = await mock(rows);
  const server = await mock((response, request) =>
    (request.method === 'OPTIONS'
      ? reply(204, '', { ...OPEN, 'access-control-allow-headers': 'x-key' })
      : reply(307, '', { ...OPEN, location: other.url }))(response, request),
  );
  const errors = await library.evaluate(
    async ({ url, origin }) => {
      const store = await tercet.openStore({ network: [origin] });
      const calls = [
        tercet.connect(url, { headers: { 'x-key': 'k' } }).select('SELECT * {}'),
        tercet.connect(url).update('CLEAR ALL'),
        store.select(`SELECT * { SERVICE <${url}> {} }`),
        store.update(`LOAD <${url}>`),
      ];
      return Promise.all(calls.map((call) => call.then(() => 'followed', String)));
    },
    { url: server.url, origin: server.origin },
  );
  for (const error of errors) expect(error).toContain('redirect, which was not followed');
  expect(other.requests).toEqual([]);
});

test('retries, a broken body and a result cut short', async ({ library, mock }) => {
  const exposing = { ...OPEN, 'access-control-expose-headers': '*' };
  const { url } = await mock(
    reply(429, '', { ...exposing, 'retry-after': '0' }),
    reply(200, rowsJson('a'), { ...exposing, 'x-sparql-maxrows': '1' }),
    (response, request) => response.writeHead(200, OPEN).write('?x\n1\n', () => hangUp(response, request)),
  );
  const outcomes = await library.evaluate(async (url) => {
    const select = () => tercet.connect(url).select('SELECT * {}');
    return [(await select()).truncated, await select().catch((error) => error.code)];
  }, url);
  expect(outcomes).toEqual([true, 'NETWORK']);
});

test('the protocol client and the RDF writers load with their first use', async ({
  context,
  openLibrary,
  mock,
}) => {
  const { url } = await mock(rows);
  const scripts: Promise<string>[] = [];
  context.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  const loaded = async () => {
    const code = (await Promise.all(scripts)).join('');
    return ['default-graph-uri', 'cannot hold named graphs'].map((text) => code.includes(text));
  };
  const page = await openLibrary();
  await page.evaluate((url) => tercet.connect(url).url, url);
  expect(await loaded()).toEqual([false, false]);
  await page.evaluate(async (url) => {
    const found = await tercet.connect(url).select('SELECT * {}');
    await found.toQuads(['a', 'b', '?x']).serialize('turtle');
  }, url);
  expect(await loaded()).toEqual([true, true]);
});
