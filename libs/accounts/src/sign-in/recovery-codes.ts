import { randomInt } from 'node:crypto';
import { hashToken } from '../account.js';

const COUNT = 10;
/** Crockford's base 32, which has no letters that look like digits. */
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';

const group = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');

/** A code has 80 random bits, so a fast hash is enough. It has no key, so that the codes outlast a lost one. */
export function hashRecoveryCode(accountId: string, typed: string): string {
  const code = typed.toLowerCase().replace(/[\s-]/g, '').replace(/[il]/g, '1').replaceAll('o', '0');
  return hashToken(`${accountId} ${code}`);
}

export function newRecoveryCodes(accountId: string): { codes: string[]; hashes: string[] } {
  const codes = Array.from({ length: COUNT }, () => Array.from({ length: 4 }, group).join('-'));
  return { codes, hashes: codes.map((code) => hashRecoveryCode(accountId, code)) };
}
