const SIGNATURES: readonly (readonly [type: string, hex: RegExp])[] = [
  ['image/png', /^89504e470d0a1a0a/],
  ['image/jpeg', /^ffd8ff/],
  ['image/gif', /^474946383[79]61/],
  ['image/webp', /^52494646.{8}57454250/],
];
const HEAD_BYTES = 12;

export interface Sniffed {
  /** Set only for the kinds of image that cannot hold a script. A name or a header never decides it. */
  readonly imageType: string | undefined;
  /** All of the content, from its start. */
  readonly content: AsyncIterable<Uint8Array>;
}

export async function sniff(source: AsyncIterable<Uint8Array>): Promise<Sniffed> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* content(): AsyncIterable<Uint8Array> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  const hex = head.toString('hex', 0, HEAD_BYTES);
  return { imageType: SIGNATURES.find(([, signature]) => signature.test(hex))?.[0], content: content() };
}
