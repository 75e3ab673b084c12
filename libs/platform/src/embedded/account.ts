import { closeSync, chownSync, openSync } from 'node:fs';
import { spawn, type ChildProcess } from 'node:child_process';

/** PostgreSQL refuses to run as root, so root runs it as `nobody`. */
const NOBODY = 65534;

export const runsAsRoot: boolean = process.getuid?.() === 0;

export function handToServer(path: string): void {
  if (runsAsRoot) chownSync(path, NOBODY, NOBODY);
}

/**
 * Starts one of PostgreSQL's programs on a folder, with its output in a log file.
 * `nobody` cannot walk through root's home, so on Linux it reaches the folder by an inherited descriptor.
 */
export function spawnOnFolder(
  program: string,
  folder: string,
  args: (folder: string) => string[],
  logFile: string,
): ChildProcess {
  const inherited = runsAsRoot && process.platform === 'linux' ? [openSync(folder, 'r')] : [];
  const log = openSync(logFile, 'a', 0o600);
  try {
    return spawn(program, args(inherited.length > 0 ? '/proc/self/fd/3' : folder), {
      ...(runsAsRoot ? { uid: NOBODY, gid: NOBODY, cwd: '/' } : {}),
      // The caller's PG* variables are about another server.
      env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C' },
      // Its own process group, so that Ctrl+C lets Teal finish first and leaves other users of the server alone.
      detached: true,
      windowsHide: true,
      stdio: ['ignore', log, log, ...inherited],
    });
  } finally {
    [log, ...inherited].forEach((descriptor) => closeSync(descriptor));
  }
}
