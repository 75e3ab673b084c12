import type { SiteFace } from '@teal/contracts';

/** Whether a path is one of this site's, and not another site's or the host application's. */
export function isOnSite(
  pathname: string,
  base: string,
  { path, words }: Pick<SiteFace, 'path' | 'words'>,
): boolean {
  const root = base + path;
  if (!`${pathname}/`.startsWith(`${root}/`)) return false;
  const [, word = ''] = pathname.slice(root.length).split('/');
  return path !== '' || word === '' || words.includes(word);
}
