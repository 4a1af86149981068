/** Questions about schema.org, the DBpedia ontology and QUDT's units, each of which is in a graph of its own. */
const PREFIXES = `PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX schema: <http://schema.org/>
PREFIX dbo: <http://dbpedia.org/ontology/>
PREFIX qudt: <http://qudt.org/schema/qudt/>
`;
const TYPES = ['Person', 'Event', 'Book', 'Hospital', 'Recipe', 'Airport', 'Offer', 'Movie'];
const CLASSES = ['Person', 'Event', 'Book', 'Hospital', 'River', 'Airport', 'Athlete', 'Film'];

const explore = (name, values, text) => ({
  set: 'explore',
  name,
  queries: values.map((value) => ({ text: PREFIXES + text(value) })),
});
const analytic = (name, text) => ({ set: 'analytic', name, queries: [{ text: PREFIXES + text }] });

export const QUESTIONS = [
  explore('all-about', TYPES, (type) => `SELECT ?g ?p ?o { GRAPH ?g { schema:${type} ?p ?o } }`),
  explore(
    'ancestors',
    TYPES,
    (type) => `SELECT ?up { GRAPH schema: { schema:${type} rdfs:subClassOf+ ?up } }`,
  ),
  explore(
    'properties',
    TYPES,
    (type) => `SELECT ?p ?label ?range { GRAPH schema: {
      ?p schema:domainIncludes schema:${type} ; rdfs:label ?label OPTIONAL { ?p schema:rangeIncludes ?range } } }
      ORDER BY ?label ?range`,
  ),
  explore(
    'translations',
    CLASSES,
    (name) => `SELECT ?label (LANG(?label) AS ?language) { GRAPH ?g { dbo:${name} rdfs:label ?label } }`,
  ),
  explore(
    'inherited',
    CLASSES,
    (
      name,
    ) => `SELECT ?p ?label { GRAPH dbo: { dbo:${name} rdfs:subClassOf* ?up . ?p rdfs:domain ?up ; rdfs:label ?label
      FILTER(LANGMATCHES(LANG(?label), "en")) } } ORDER BY ?label ?p LIMIT 20`,
  ),
  analytic('graph-sizes', 'SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g'),
  analytic(
    'languages',
    `SELECT ?language (COUNT(*) AS ?n) { GRAPH ?g { ?s rdfs:label ?label } } GROUP BY (LANG(?label) AS ?language)`,
  ),
  analytic('closure', 'SELECT ?class ?up { GRAPH ?g { ?class rdfs:subClassOf+ ?up } }'),
  analytic(
    'depths',
    `SELECT ?class (COUNT(?up) AS ?depth) { GRAPH ?g { ?class a owl:Class ; rdfs:subClassOf* ?up } }
     GROUP BY ?class ORDER BY DESC(?depth) ?class LIMIT 10`,
  ),
  analytic(
    'triangles',
    `SELECT (COUNT(*) AS ?n) { GRAPH dbo: { ?p rdfs:domain ?a ; rdfs:range ?b . ?q rdfs:domain ?b ; rdfs:range ?a } }`,
  ),
  analytic(
    'siblings',
    `SELECT (COUNT(*) AS ?n) { GRAPH ?g { ?a qudt:hasQuantityKind ?kind ; qudt:hasDimensionVector ?vector .
      ?b qudt:hasQuantityKind ?kind ; qudt:hasDimensionVector ?vector FILTER(?a != ?b) } }`,
  ),
  analytic('string-sort', 'SELECT ?label { GRAPH ?g { ?s rdfs:label ?label } } ORDER BY STR(?label)'),
  analytic(
    'same-name',
    `SELECT ?a ?b { GRAPH schema: { ?a rdfs:label ?name } GRAPH dbo: { ?b a owl:Class ; rdfs:label ?label
      FILTER(LANG(?label) = "en") } FILTER(LCASE(STR(?name)) = LCASE(STR(?label))) }`,
  ),
  analytic(
    'untranslated',
    `SELECT ?class { GRAPH ?g { ?class a owl:Class
      FILTER NOT EXISTS { ?class rdfs:label ?label FILTER(LANG(?label) = "de") } } }`,
  ),
  analytic(
    'text-search',
    'SELECT ?s { GRAPH ?g { ?s ?p ?text FILTER(isLiteral(?text) && REGEX(STR(?text), "temperat", "i")) } }',
  ),
  analytic(
    'units-by-kind',
    `SELECT ?kind (COUNT(DISTINCT ?unit) AS ?n) (MAX(STRLEN(?label)) AS ?longest)
     { GRAPH ?g { ?unit qudt:hasQuantityKind ?kind OPTIONAL { ?unit rdfs:label ?label } } } GROUP BY ?kind`,
  ),
];
