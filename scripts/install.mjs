// Installs the locked dependencies unless they are already there, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.lock-hash';
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
// As `prepare`, this runs just after npm has installed; only a global install from git leaves the tools out.
const present =
  process.env.npm_lifecycle_event === 'prepare'
    ? existsSync('node_modules/nx')
    : existsSync(STAMP) && readFileSync(STAMP, 'utf8') === wanted;

if (!present)
  execSync('npm ci --global=false --prefix . --include=dev --ignore-scripts', { stdio: ['ignore', 2, 2] });
if (!present || process.env.npm_command !== 'pack') writeFileSync(STAMP, wanted);
