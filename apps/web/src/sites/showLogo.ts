import { currentSite } from './currentSite';

/** Makes the site's logo the tab's icon. */
export function showLogo(): void {
  const { logo } = currentSite();
  if (logo) document.querySelector('link[rel="icon"]')?.setAttribute('href', logo);
}
