import { Secret, TOTP } from 'otpauth';

/** 160 bits in base 32. Every app takes RFC 6238's defaults: SHA-1, six digits and 30 seconds. */
export function newTotpSecret(): string {
  return new Secret({ size: 20 }).base32;
}

/** A colon parts the issuer from the account in an app's label. */
export function totpUri(secret: string, issuer: string, username: string): string {
  return new TOTP({ secret, issuer: issuer.replaceAll(':', ' '), label: username }).toString();
}

/** The six digits of a code as it was typed or pasted, or undefined if it is something else. */
export function totpDigits(typed: string): string | undefined {
  const digits = typed.normalize('NFKC').replace(/[\s-]/g, '');
  return /^\d{6}$/.test(digits) ? digits : undefined;
}

/** The 30-second step that a code is for, if that is the present one or next to it. */
export function stepOf(secret: string, digits: string, timestamp = Date.now()): number | undefined {
  const totp = new TOTP({ secret });
  const offset = totp.validate({ token: digits, timestamp, window: 1 });
  return offset === null ? undefined : totp.counter({ timestamp }) + offset;
}
