/** `load` and `dump`: whole files into a store and out of it. */
import { checkOptions } from '../../arguments/index.ts';
import { isBuiltIn } from '../../foundation/index.ts';
import type { LoadRequest, Payload, RequestId } from '../../protocol/index.ts';
import { responseSource } from '../../formats/fetch-source.ts';
import { TercetError, messageOf } from '../../rdf/error.ts';
import type { DumpOptions, LoadOptions, LoadResult, LoadSource } from '../api.ts';
import { keyOf } from '../bridge/arguments.ts';
import type { Channel } from '../bridge/channel.ts';
import { callListener } from './call-listener.ts';

const LONGEST_ADDRESS = 2000;
const LOOKS_LIKE_ADDRESS =
  /^(?:(?:https?|file):\/\/[^\s,;|]+|[^\n\r\t,;|#<>"{]+\.(?:[ct]sv|txt|ttl|trig|n[3qt]|rdf|owl|xml|json(?:ld)?|xlsx|zip)(?:\.gz)?)$/i;

export async function load(channel: Channel, source: LoadSource, options?: LoadOptions): Promise<LoadResult> {
  const { signal, onProgress, graph, ...rest } = checkOptions('load', options);
  const { source: opened, ...context } = await open(source);
  const given = Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined));
  const request: LoadRequest = {
    ...context,
    ...given,
    graph: keyOf(graph),
    reports: onProgress !== undefined,
  };
  const reader = isBuiltIn(opened, 'ReadableStream') ? opened.getReader() : undefined;
  const payload: Payload = isBuiltIn(opened, 'ReadableStream')
    ? { chunked: true }
    : isBuiltIn(opened, 'URL')
      ? { url: opened.href }
      : { data: opened };

  const id = channel.nextId();
  channel.follow(
    id,
    (event) => event.type === 'progress' && callListener(() => onProgress?.(event.progress)),
  );
  const start = () => {
    const loading = channel.call('load', payload, request, id);
    // The upload fails only if the load has failed, and the load reports the reason.
    if (reader) upload(channel, id, reader).catch(() => {});
    return loading;
  };
  try {
    return await channel.cancellable('write', signal, start, id);
  } finally {
    channel.cancel(id);
    reader?.cancel().catch(() => {});
  }
}

export function dump(channel: Channel, options: DumpOptions): ReadableStream<Uint8Array> {
  const id = channel.nextId();
  /** The next chunk is asked for before this one is awaited, so that the worker never waits for the page. */
  let next: Promise<Uint8Array | undefined> | undefined;
  return new ReadableStream({
    async start() {
      checkOptions('dump', options);
      if (typeof options?.format !== 'string') {
        throw new TercetError('INVALID', "dump() needs a format, such as { format: 'turtle' }.");
      }
      await channel.call('startDump', { ...options, graph: keyOf(options.graph) }, id);
    },
    async pull(controller) {
      let bytes: Uint8Array | undefined;
      const current = next ?? channel.call('nextBytes', id);
      next = channel.call('nextBytes', id);
      next.catch(() => {}); // It is awaited by the next pull, if there is one.
      try {
        bytes = await current;
      } finally {
        if (!bytes) channel.cancel(id);
      }
      if (bytes) controller.enqueue(bytes);
      else controller.close();
    },
    cancel: () => channel.cancel(id),
  });
}

type OpenedSource = Pick<LoadRequest, 'name' | 'url' | 'mediaType' | 'size'> & {
  source: string | Uint8Array | Blob | URL | ReadableStream<Uint8Array>;
};

async function open(source: LoadSource): Promise<OpenedSource> {
  if (typeof source === 'string') return { source: requireData(source) };
  if (isBuiltIn(source, 'URL'))
    return source.protocol === 'file:' && globalThis.process ? openFile(source) : { source };
  if (isBuiltIn(source, 'ReadableStream')) return { source };
  if (isBlob(source)) {
    return {
      source: await readable(source),
      name: (source as File).name,
      mediaType: source.type || undefined,
    };
  }
  if (isBuiltIn(source, 'Response')) return responseSource(source);
  if (isBuiltIn(source, 'ArrayBuffer')) return { source: new Uint8Array(source) };
  if (ArrayBuffer.isView(source))
    return { source: new Uint8Array(source.buffer, source.byteOffset, source.byteLength) };
  throw new TercetError(
    'INVALID',
    'load() takes text, bytes, a Blob or File, a URL, a Response or a ReadableStream.',
  );
}

/** Rejects a string that looks like a file name or a URL, which would otherwise be parsed as one line of data. */
function requireData(text: string): string {
  if (text.length > LONGEST_ADDRESS || !LOOKS_LIKE_ADDRESS.test(text)) return text;
  throw new TercetError(
    'INVALID',
    `load() takes a string as the data itself, but "${text}" looks like the name of a file. ` +
      'Pass a File, or a URL object: new URL(name, import.meta.url).',
  );
}

function isBlob(source: unknown): source is Blob {
  return source instanceof Blob || isBuiltIn(source, 'Blob') || isBuiltIn(source, 'File');
}

/** The Blob of jsdom cannot be streamed. A FileReader is the only way to its bytes. */
async function readable(blob: Blob): Promise<Blob | Uint8Array> {
  if (typeof blob.stream === 'function') return blob;
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsArrayBuffer(blob);
  });
  if (reader.error) throw TercetError.from(reader.error, 'STORAGE');
  return new Uint8Array(reader.result as ArrayBuffer);
}

async function openFile(url: URL): Promise<OpenedSource> {
  const fs = process.getBuiltinModule('node:fs');
  try {
    fs.accessSync(url, fs.constants.R_OK);
    return { source: await fs.openAsBlob(url), url: url.href };
  } catch (cause) {
    throw new TercetError('STORAGE', `${url.href} could not be opened: ${messageOf(cause)}.`, { cause });
  }
}

/** Not every browser can hand a stream to a worker, so its chunks go one by one. */
async function upload(
  channel: Channel,
  id: RequestId,
  reader: ReadableStreamDefaultReader<Uint8Array>,
): Promise<void> {
  for (;;) {
    const next = await reader.read().then(
      ({ value }) => ({ chunk: value, error: undefined }),
      (thrown: unknown) => ({ chunk: undefined, error: TercetError.from(thrown).toJSON() }),
    );
    await channel.call('uploadChunk', id, next);
    if (next.chunk === undefined) return;
  }
}
