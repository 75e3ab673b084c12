import { queryClient } from '../api/queryClient';

let reloaded = false;

/** Whether `teal serve --watch` has changed the configuration under this page. */
export function hasReloaded(): boolean {
  return reloaded;
}

const faceIn = (page: Document): string | undefined =>
  page.querySelector<HTMLMetaElement>('meta[name="teal-site"]')?.content;

/** The site's names and logo come with the page itself. */
async function followSiteFace(): Promise<void> {
  const text = await (await fetch(location.href)).text();
  const face = /<meta name="teal-site"[^>]*>/.exec(text)?.[0];
  if (face && faceIn(new DOMParser().parseFromString(face, 'text/html')) !== faceIn(document))
    location.reload();
}

/** Reads everything again in place, so that what is open or typed stays. */
export function followReloads(): void {
  addEventListener('teal:reload', () => {
    reloaded = true;
    queryClient.removeQueries({ type: 'inactive' });
    void queryClient.invalidateQueries();
    followSiteFace().catch(() => undefined);
  });
}
