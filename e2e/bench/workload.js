/**
 * What is raced: data, and questions as `{ set, name, queries: [{ text, rows? }] }`. A folder holds
 * `NAME-SIZE.ttl.gz` (or `.nt`, `.nq`, `.trig`, gzipped or not) and `queries-SIZE.json`.
 */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { QUESTIONS } from './vocabulary-questions.js';

const TYPES = {
  ttl: 'text/turtle',
  nt: 'application/n-triples',
  nq: 'application/n-quads',
  trig: 'application/trig',
};
const DATA_FILE = /-(\w+)\.(ttl|nt|nq|trig)(\.gz)?$/;

export function workloadIn(folder, size) {
  if (folder === undefined) return vocabularies();
  const path = (file) => join(resolve(process.env.INIT_CWD ?? '', folder), file);
  const [file] = readdirSync(path(''))
    .filter((name) => DATA_FILE.test(name) && (!size || DATA_FILE.exec(name)[1] === size))
    .sort((a, b) => statSync(path(b)).size - statSync(path(a)).size);
  if (!file) throw new Error(`${folder} has no data file named like data-${size ?? '1m'}.ttl.gz.`);
  const [, found, extension, isGzipped] = DATA_FILE.exec(file);
  const bytes = readFileSync(path(file));
  return {
    name: file,
    data: isGzipped ? gunzipSync(bytes) : bytes,
    type: TYPES[extension],
    questions: JSON.parse(readFileSync(path(`queries-${found}.json`), 'utf8')),
  };
}

function vocabularies() {
  const read = (name) => readFileSync(fileURLToPath(import.meta.resolve(`@vocabulary/${name}/${name}.nq`)));
  return {
    name: 'schema.org, DBpedia and QUDT units',
    data: Buffer.concat(['schema', 'dbo', 'unit'].map(read)),
    type: TYPES.nq,
    questions: QUESTIONS,
  };
}
