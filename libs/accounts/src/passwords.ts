import { hash, verify } from '@node-rs/argon2';
import { t } from '@teal/i18n';

const SHORTEST = 8;
const LONGEST = 1024;

/** The library's default algorithm is argon2id; the cost is OWASP's. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

export function passwordFault(password: string, username: string): string | undefined {
  if (password.length < SHORTEST) return t`Use at least ${SHORTEST} characters.`;
  if (password.length > LONGEST) return t`Use at most ${LONGEST} characters.`;
  if (password.toLowerCase() === username.toLowerCase())
    return t`Choose a password that is not the user name.`;
  return undefined;
}

// Keyboards differ in how they compose accents, and the password must not.
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'), COST);
}

/** Takes as long with no hash as with one, so that the time does not tell which accounts exist. */
export async function verifyPassword(stored: string | null | undefined, password: string): Promise<boolean> {
  if (stored) return verify(stored, password.normalize('NFKC'));
  await hashPassword(password);
  return false;
}
