import solidPlugin from 'vite-plugin-solid';

/** Listeners go on their own elements. Delegated ones would sit on the document, which may be a host's. */
export const solid = () => solidPlugin({ solid: { delegateEvents: false } });
