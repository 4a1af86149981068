/** What sort of term a record holds. The numbers are part of the storage format. */
export const Kind = { defaultGraph: 0, iri: 1, blank: 2, string: 3, typed: 4, tagged: 5, triple: 6 } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];
