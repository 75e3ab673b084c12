import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorCode, TealError } from './errors.js';

function create(path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${randomBytes(6).toString('hex')}`;
  writeFileSync(draft, randomBytes(32).toString('hex'), { mode: 0o600, flush: true });
  try {
    // A link appears whole or not at all, so two first starts agree on one secret.
    linkSync(draft, path);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  } finally {
    rmSync(draft);
  }
}

/** Reads a random secret that only its owner can read, making it on first use. */
export function secretFile(path: string): string {
  let secret: string;
  try {
    if (!existsSync(path)) create(path);
    secret = readFileSync(path, 'utf8').trim();
  } catch (error) {
    throw new TealError(
      'setup',
      `Teal cannot use its data folder ${dirname(path)} (${errorCode(error)}); set TEAL_DATA_DIR to a folder that this user can write.`,
    );
  }
  if (secret.length < 32) {
    throw new TealError('setup', `${path} is damaged; restore it, or delete it and Teal makes a new one.`);
  }
  return secret;
}
