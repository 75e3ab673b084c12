import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './test-database.js';

export interface Certificate {
  readonly certificate: string;
  readonly key: string;
  /** The file for `sslrootcert`. */
  readonly path: string;
}

/** Signed by itself, for a name such as `IP:127.0.0.1`. */
export function makeCertificate(name: string): Certificate {
  const folder = scratchFolder();
  const [path, key] = [join(folder, 'server.crt'), join(folder, 'server.key')];
  const args = [
    ...['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes', '-days', '2'],
    ...['-subj', '/CN=Teal tests', '-addext', `subjectAltName=${name}`, '-out', path, '-keyout', key],
  ];
  execFileSync('openssl', args, { stdio: 'pipe' });
  return { certificate: readFileSync(path, 'utf8'), key: readFileSync(key, 'utf8'), path };
}
