/** Hands the user a file. A stream is read to its end first, so that a failure leaves no part of one. */
export async function download(
  name: string,
  type: string,
  content: string | ReadableStream<Uint8Array>,
): Promise<void> {
  const parts: BlobPart[] = [];
  if (typeof content === 'string') parts.push(content);
  else
    await content.pipeTo(
      new WritableStream({ write: (bytes) => void parts.push(new Blob([bytes as BlobPart])) }),
    );
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(parts, { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
