import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { REPOSITORY } from '../support/command.js';
import { writeProject } from '../support/project.js';

const withoutBlocks = (file: string): string => readFileSync(file, 'utf8').replace(/^ *```.*?^ *```/gms, '');

/** The anchors that GitHub gives a page's headings. A repeated one is numbered. */
function anchorsOf(file: string): string[] {
  const names = [...withoutBlocks(file).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .replace(/\]\(.*?\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return names.map((name, index) => {
    const earlier = names.slice(0, index).filter((each) => each === name).length;
    return earlier ? `${name}-${earlier}` : name;
  });
}

function brokenLinks(folder: string, page: string): string[] {
  const from = join(folder, page);
  const prose = withoutBlocks(from).replace(/(`+).+?\1/g, '');
  return [...prose.matchAll(/\]\((?!\w+:)([^)\s]+)/g)]
    .filter(([, link]) => {
      const [path, anchor] = link.split('#');
      const file = path ? resolve(dirname(from), path) : from;
      return !existsSync(file) || (anchor && file.endsWith('.md') && !anchorsOf(file).includes(anchor));
    })
    .map(([, link]) => `${page}: ${link}`);
}

test('each relative link in the manual leads to a file, and to a heading in it', () => {
  const pages = globSync(['*.md', 'docs/**/*.md'], { cwd: REPOSITORY });
  expect(pages).toEqual(expect.arrayContaining(['README.md', 'docs/tutorial.md']));
  expect(pages.flatMap((page) => brokenLinks(REPOSITORY, page))).toEqual([]);
});

test('the check finds a missing file or heading, and reads no code', () => {
  const folder = writeProject({
    'a.md':
      '[`a`](b.md#teals-ui) [a](b.md#teals-ui-1) `[a](code.md)` [`a`](c.md) [a](b.md#comment) [a](#gone)',
    'b.md': "# Teal's `ui`\n\n```sh\n# comment\n```\n\n## Teal's `ui`\n",
  });
  expect(brokenLinks(folder, 'a.md')).toEqual(['a.md: c.md', 'a.md: b.md#comment', 'a.md: #gone']);
});
