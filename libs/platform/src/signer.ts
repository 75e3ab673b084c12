import { createHmac, timingSafeEqual } from 'node:crypto';

/** Signs with the key that stays outside the database. A signature holds for one purpose only. */
export class Signer {
  /** Tells keys apart, and nothing else about them. */
  readonly id: string;

  constructor(private readonly key: string) {
    this.id = Buffer.from(this.digest('key id', ''), 'base64url').toString('hex', 0, 4);
  }

  static open({ keys }: { readonly keys: { readonly current: Signer } }): Signer {
    return keys.current;
  }

  digest(purpose: string, text: string): string {
    return createHmac('sha256', this.key).update(`${purpose}\0${text}`).digest('base64url');
  }

  sign(purpose: string, content: unknown, lifetimeMs: number): string {
    const body = Buffer.from(JSON.stringify([Date.now() + lifetimeMs, content])).toString('base64url');
    return `${body}.${this.digest(purpose, body)}`;
  }

  /** What was signed, or undefined when the token is forged, expired or meant for something else. */
  verify(purpose: string, token: string): unknown {
    const [body = '', signature = ''] = token.split('.');
    const given = Buffer.from(signature);
    const expected = Buffer.from(this.digest(purpose, body));
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
    const [expiresAt, content] = JSON.parse(Buffer.from(body, 'base64url').toString()) as [number, unknown];
    return expiresAt > Date.now() ? content : undefined;
  }
}
