export const COLOR_SCHEME_KEY = 'teal-color-scheme';

/** Runs before the first paint, so that the wrong theme never flashes. */
// eslint-disable-next-line teal/translated -- it is code
export const COLOR_SCHEME_SCRIPT = `{
  let scheme;
  try { scheme = localStorage.getItem('${COLOR_SCHEME_KEY}'); } catch {}
  if (scheme !== 'light' && scheme !== 'dark')
    scheme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  document.documentElement.dataset.mantineColorScheme = scheme;
}`;
