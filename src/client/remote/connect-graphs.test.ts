import { describe, expect, test } from 'vitest';
import { quad } from '../../rdf/factory.ts';
import { mock, oxigraph } from '../../remote/testing/endpoints.ts';
import { reply } from '../../remote/testing/mock-server.ts';
import { connect, discover } from './connect.ts';

const ALL = 'CONSTRUCT WHERE { ?s ?p ?o }';
const FACT = '<urn:a> <urn:b> <urn:c> .\n';
const as = (type, body, headers?) => reply(200, body, { 'content-type': type, ...headers });

describe('CONSTRUCT and DESCRIBE', () => {
  test.each([
    ['text/turtle', `${FACT}${FACT}`],
    ['text/plain', FACT],
    ['application/n-quads', FACT],
    ['application/trig', `{ ${FACT} }`],
    ['application/ld+json', '{ "@id": "urn:a", "urn:b": { "@id": "urn:c" } }'],
    [
      'application/rdf+xml',
      `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:u="urn:">
         <r:Description r:about="urn:a"><u:b r:resource="urn:c"/></r:Description></r:RDF>`,
    ],
  ])('an answer in %s', async (type, body) => {
    const quads = await connect((await mock(as(type, body))).url).construct(ALL);
    expect([quads.toArray(), quads.response.status]).toEqual([[quad('urn:a', 'urn:b', 'urn:c')], 200]);
  });

  test.each(['', '# Empty TURTLE\n'])('%j is the empty graph', async (body) => {
    expect(await connect((await mock(as('text/turtle', body))).url).construct(ALL)).toHaveLength(0);
  });

  test.each([
    ['application/sparql-results+json', '{"head":{},"results":{"bindings":[]}}'],
    ['application/json', '{"head":{},"results":{"bindings":[]}}'],
    ['application/json', '{"error":"Try again later"}'],
    ['text/html', '<!DOCTYPE html><html><body>Sign in</body></html>'],
    ['text/turtle', `${FACT}<urn:a> <urn:b>`],
  ])('%s with %j is no graph', async (type, body) => {
    const source = connect((await mock(as(type, body))).url);
    await expect(source.construct(ALL)).rejects.toMatchObject({ code: 'NETWORK', status: 200 });
  });

  test('a graph that breaks off between two triples is an error', async () => {
    const { url } = await mock((response) => response.writeHead(200).write(FACT, () => response.destroy()));
    await expect(connect(url).construct(ALL)).rejects.toThrow('broke off');
  });

  test.each(['CONSTRUCT WHERE { ?s :weight ?kg }', 'DESCRIBE ?s', 'DESCRIBE ?s LIMIT 5'])(
    'bindings in %s',
    async (query) => {
      const source = connect((await mock(oxigraph(':Porky :weight 91 . :Babe :weight 40 .'))).url);
      expect([...(await source.query(query, { bindings: { s: 'Babe' } }))]).toEqual([
        quad('Babe', 'weight', 40),
      ]);
    },
  );

  test('a stream reads no further than its reader, and hangs up when that leaves', async () => {
    let pulls = 0;
    let isCancelled = false;
    const endless = new ReadableStream({
      pull: (controller) => (pulls++, controller.enqueue(new TextEncoder().encode(FACT.repeat(1000)))),
      cancel: () => void (isCancelled = true),
    });
    const fetch = async () => new Response(endless, { headers: { 'content-type': 'text/turtle' } });
    let count = 0;
    for await (const item of connect((await mock()).url, { fetch }).stream(ALL)) {
      if (++count % 100 === 0) await new Promise(setImmediate);
      if (item.subject.value !== 'urn:a' || count === 20_000) break;
    }
    expect([count, isCancelled]).toEqual([20_000, true]);
    expect(pulls).toBeLessThan(25);
  });
});

describe('discover', () => {
  const RELATION = 'http://ontologi.es/sparql#endpoint';
  const described = (turtle) => as('text/turtle', `PREFIX void: <http://rdfs.org/ns/void#> ${turtle}`);

  test.each([
    [
      'a Link header',
      as('text/html', '', {
        link: `</a,b>; title="x, </no>; rel=\\"${RELATION}\\""; rel=next, </yes>; REL="meta ${RELATION}"`,
      }),
    ],
    ['a Link header before the RDF', as('text/turtle', 'broken', { link: `<../yes>; rel=${RELATION}` })],
    ['void:sparqlEndpoint', described('[] void:sparqlEndpoint <mailto:x>, </yes> .')],
    [
      "the resource's own dataset",
      described(
        '<#a> void:sparqlEndpoint </no> . <#b> void:sparqlEndpoint </yes> . <> void:inDataset <#b> .',
      ),
    ],
  ])('finds an endpoint by %s, after a redirect', async (_, handler) => {
    const { origin } = await mock(reply(303, '', { location: '/data/pig' }), handler);
    expect(await discover(`${origin}/id/pig`)).toBe(`${origin}/yes`);
  });

  test('gives nothing where none is named, and fails where the resource does', async () => {
    const { url } = await mock(as('text/html', '<html>'), described(FACT), reply(404));
    expect([await discover(url), await discover(url)]).toEqual([undefined, undefined]);
    await expect(discover(url)).rejects.toMatchObject({ code: 'NETWORK', status: 404 });
  });
});
