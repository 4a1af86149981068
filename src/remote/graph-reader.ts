/** Loaded on demand, so that a page which only gets tables from an endpoint fetches no RDF parser. */
export { readQuads } from '../formats/index.ts';
