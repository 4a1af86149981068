import 'fake-indexeddb/auto';
import { inflateSync } from 'node:zlib';
import { openDB } from 'idb';
import { expect, test } from 'vitest';
import { blankNode, literal, namedNode, quad, toQuad } from '../rdf/factory.ts';
import { indexedDbStorage } from './index.ts';
import FORMAT_1 from './testing/format-1.json';
import { Replica, lineOf } from './testing/replica.ts';

/**
 * format-1.json is a database as the first release wrote it, with its buffers deflated and in base64:
 * a checkpoint in chunks, a folded entry, and small commits that add, remove and set prefixes.
 * People have such stores, so it is never made anew. A later format gets a file of its own.
 */
const QUADS = [
  ['Porky', 'species', 'pig'],
  ['May Lee', 'weight', literal('007', namedNode('http://www.w3.org/2001/XMLSchema#int'))],
  [blankNode('sty'), 'motto', literal('Öink 🐷', 'de'), 'barn'],
  ['Porky', 'motto', literal('نعم', 'ar--rtl'), blankNode('g')],
  ['farmer', 'says', quad('Porky', 'likes', quad(blankNode('sty'), 'area', 4.5))],
  ['Porky', 'essay', literal('oink '.repeat(60_000))],
  ['Porky', 'note', literal('')],
  ...Array.from({ length: 2000 }, (_, n) => [`pen${n % 40}`, 'holds', Math.floor(n / 40)]),
];

test('a store in format 1 opens, finds its terms and takes a commit', async () => {
  const database = await openDB('tercet:old', 1, {
    upgrade(database) {
      for (const [name, records] of Object.entries(FORMAT_1)) {
        const table = database.createObjectStore(name);
        for (const { key, value, deflated } of records) {
          table.put(value ?? Uint8Array.from(inflateSync(Buffer.from(deflated, 'base64'))).buffer, key);
        }
      }
    },
  });
  database.close();

  const replica = await Replica.open(indexedDbStorage('old'));
  expect(replica.lines).toEqual(QUADS.map(lineOf).sort());
  expect(replica.head).toMatchObject({ version: 260, prefixes: { ex: 'http://example.org/é#' } });
  for (const { subject, predicate, object, graph } of QUADS.map(toQuad)) {
    expect(replica.head.count(replica.head.patternOf([subject, predicate, object, graph]))).toBe(1);
  }

  await replica.write({ remove: QUADS.slice(1), add: [['Babe', 'species', 'pig']] });
  await replica.close();
  const again = await Replica.open(indexedDbStorage('old'));
  expect(again.lines).toEqual([['Babe', 'species', 'pig'], QUADS[0]].map(lineOf));
  await again.close();
});
