import { type ServiceName, SERVICES } from '@teal/contracts';
import { InvalidArgumentError } from 'commander';
import { tidyPath } from './mount/mount-path.js';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function parseBasePath(text: string): string {
  const path = tidyPath(text);
  if (path !== undefined) return path;
  throw new InvalidArgumentError('Use letters, digits and - _ . ~ between slashes, as in /admin.');
}

export function parseServices(text: string): ServiceName[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.every((name) => SERVICES.some((service) => service === name)))
    return SERVICES.filter((service) => names.includes(service));
  throw new InvalidArgumentError(`Choose from ${SERVICES.join(', ')}.`);
}

/** For an option that is given once for each `NAME=VALUE`. */
export function namedValues(text: string, earlier: readonly [string, string][] = []): [string, string][] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Give a name, then = and the value.');
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
}

const MINUTES: Record<string, number> = { m: 1, h: 60, d: 24 * 60 };

/** In milliseconds. */
export function lifetime(text: string): number {
  const [, count, unit = ''] = /^([1-9]\d{0,4})([mhd])$/.exec(text) ?? [];
  const minutes = MINUTES[unit];
  if (!minutes)
    throw new InvalidArgumentError('Give a number of minutes, hours or days, as in 90m, 12h or 30d.');
  return Number(count) * minutes * 60_000;
}
