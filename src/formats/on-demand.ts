import { TercetError, messageOf } from '../rdf/error.ts';

/** Waits for a format's code, which a browser may have to fetch. */
export function onDemand<Module>(loading: Promise<Module>, format: string): Promise<Module> {
  return loading.catch((cause: unknown) => {
    throw new TercetError(
      'NETWORK',
      `Tercet's code for ${format} could not be loaded: ${messageOf(cause)}.`,
      { cause },
    );
  });
}
