import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { type Browser, chromium } from '@playwright/test';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];

interface Executable {
  executablePath: string;
  env?: NodeJS.ProcessEnv;
}

function onPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  // Ubuntu has a `chromium-browser` that only tells you to install the snap.
  return candidates.find((path) => existsSync(path) && (process.platform !== 'linux' || starts(path)));
}

function starts(path: string): boolean {
  return spawnSync(path, ['--version']).status === 0;
}

/** Test files run in parallel, so each unpacks in a folder of its own and the first to finish wins. */
function unpack(bin: string, home: string): void {
  mkdirSync(dirname(home), { recursive: true });
  const scratch = mkdtempSync(`${home}-`);
  const read = (name: string): Buffer => brotliDecompressSync(readFileSync(join(bin, name)));
  writeFileSync(join(scratch, 'chromium'), read('chromium.br'), { mode: 0o755 });
  for (const [archive, folder] of Object.entries({ swiftshader: '.', al2023: 'al2023', fonts: 'fonts' })) {
    const cwd = join(scratch, folder);
    mkdirSync(cwd, { recursive: true });
    writeFileSync(join(scratch, 'archive.tar'), read(`${archive}.tar.br`));
    execFileSync('tar', ['-xf', join(scratch, 'archive.tar'), '--no-same-owner'], { cwd });
  }
  writeFileSync(
    join(scratch, 'fonts.conf'),
    `<fontconfig><dir>${join(home, 'fonts')}</dir><cachedir>${join(home, 'font-cache')}</cachedir></fontconfig>`,
  );
  try {
    renameSync(scratch, home);
  } catch (error) {
    rmSync(scratch, { recursive: true });
    if (!existsSync(home)) throw error;
  }
}

function bundled(): Executable {
  const root = join(createRequire(import.meta.url).resolve('@sparticuz/chromium'), '../../..');
  const home = join(root, '../../.cache/teal-chromium');
  if (!existsSync(home)) unpack(join(root, 'bin'), home);
  const executablePath = join(home, 'chromium');
  // A bare machine has neither the browser's libraries nor any font; the package brings both.
  const libraries = starts(executablePath) ? {} : { LD_LIBRARY_PATH: join(home, 'al2023/lib') };
  return { executablePath, env: { FONTCONFIG_FILE: join(home, 'fonts.conf'), ...process.env, ...libraries } };
}

function findChromium(): Executable {
  const executablePath = process.env.TEAL_TEST_CHROMIUM ?? onPath();
  if (executablePath) return { executablePath };
  if (process.platform === 'linux' && process.arch === 'x64') return bundled();
  throw new Error(
    'The browser tests need Chromium or Chrome. Put one on PATH, or set TEAL_TEST_CHROMIUM to its executable.',
  );
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ ...findChromium(), args: QUIET });
}
