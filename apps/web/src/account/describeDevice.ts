import { t, tAs } from '@teal/i18n';

/* eslint-disable teal/translated -- the names of products */
/** In order, since each browser also names those that it descends from. */
const BROWSERS = [
  [/Edg(e|A|iOS)?\//, 'Edge'],
  [/OPR\//, 'Opera'],
  [/Firefox\/|FxiOS\//, 'Firefox'],
  [/Chrome\/|CriOS\//, 'Chrome'],
  [/Safari\//, 'Safari'],
] as const;

const SYSTEMS = [
  [/iPhone|iPad/, 'iOS'],
  [/Android/, 'Android'],
  [/Windows/, 'Windows'],
  [/Macintosh/, 'macOS'],
  [/CrOS/, 'ChromeOS'],
  [/Linux/, 'Linux'],
] as const;
/* eslint-enable teal/translated */

/** Enough for someone to tell their own sessions apart. */
export function describeDevice(userAgent: string | null): string {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (names) => names.find(([pattern]) => pattern.test(userAgent ?? ''))?.[1],
  );
  if (!browser) return userAgent?.slice(0, 60) || t`Unknown device`;
  return system ? tAs('a browser and a system')`${browser} on ${system}` : browser;
}
