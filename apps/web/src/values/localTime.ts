const INSTANT = /^([1-9]\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?Z$/;
const LOCAL = /^(\d{4}-\d\d-\d\d)(?:[ T]+(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)?)?$/;
const OFFSET = /([+\u2212-])(\d\d):(\d\d)(?::(\d\d))?$/;
const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

interface Zone {
  name: string;
  offsets: Intl.DateTimeFormat;
}

function zoneOf(name: string): Zone | undefined {
  try {
    const options = { timeZone: name, timeZoneName: 'longOffset', year: 'numeric' } as const;
    return { name, offsets: new Intl.DateTimeFormat('en-US', options) };
  } catch {
    return undefined;
  }
}

let zone: Zone | undefined;

function currentZone(): Zone {
  return (zone ??= zoneOf(Intl.DateTimeFormat().resolvedOptions().timeZone) ?? {
    name: 'UTC',
    offsets: new Intl.DateTimeFormat('en-US', { timeZone: 'UTC' }),
  });
}

/** The zone in which instants are shown and read. Null, or a zone that the browser does not know, means its own. */
export function setZone(name: string | null): void {
  zone = name === null ? undefined : zoneOf(name);
}

export function zoneName(): string {
  return currentZone().name;
}

/** How far the zone's clocks are ahead of UTC at a time, in milliseconds. */
function offsetAt(time: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(currentZone().offsets.format(time)) ?? [];
  const size = (Number(hours) * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000;
  return sign === '+' ? size : -size;
}

/** The first time at which the zone's clocks read as UTC's do at `wall`, unless they skip it. */
function timeOf(wall: number): number | undefined {
  for (const near of [wall - DAY, wall + DAY]) {
    const offset = offsetAt(near);
    if (offsetAt(wall - offset) === offset) return wall - offset;
  }
  return undefined;
}

function wallText(wall: number): string {
  return new Date(wall).toISOString().slice(0, -5).replace('T', ' ');
}

export function localDay(date: Date): string {
  return wallText(date.getTime() + offsetAt(date.getTime())).slice(0, -9);
}

export function localClock(date: Date): string {
  return wallText(date.getTime() + offsetAt(date.getTime())).slice(-8);
}

/**
 * An instant as the wall time of the zone. The fraction stays text, since a `Date` has no
 * microseconds. Infinities and odd years stay as they are.
 */
export function instantToLocal(instant: string): string {
  const [, whole, fraction = ''] = INSTANT.exec(instant) ?? [];
  const time = whole === undefined ? NaN : Date.parse(`${whole}Z`);
  if (Number.isNaN(time)) return instant;
  const offset = offsetAt(time);
  const local = wallText(time + offset) + fraction;
  if (!LOCAL.test(local)) return instant;
  if (timeOf(time + offset) === time) return local;
  // When clocks go back a wall time happens twice, and only its offset tells which is meant.
  if (offset % MINUTE !== 0) return instant;
  return `${local}${offset < 0 ? '-' : '+'}${wallText(Math.abs(offset)).slice(-8, -3)}`;
}

function readWall(text: string): { wall: number; hasClock: boolean; fraction: string } | undefined {
  const [, day, hour, minute = '00', second = '00', fraction = ''] = LOCAL.exec(text.trim()) ?? [];
  if (day === undefined) return undefined;
  const wall = Date.parse(`${day}T${(hour ?? '0').padStart(2, '0')}:${minute}:${second}Z`);
  // `Date` would turn 30 February into a day in March.
  if (Number.isNaN(wall) || !wallText(Date.parse(day)).startsWith(day)) return undefined;
  return { wall, hasClock: hour !== undefined, fraction };
}

/** Whether the zone has no such time of day, because its clocks go forward then. */
export function isSkippedTime(text: string): boolean {
  const read = readWall(text);
  return read !== undefined && read.hasClock && timeOf(read.wall) === undefined;
}

/** A day whose midnight is skipped begins when the clocks go forward, unless they skip all of it. */
function lateStartOf(midnight: number): number | undefined {
  return timeOf(midnight + DAY / 2) === undefined ? undefined : midnight - offsetAt(midnight - DAY);
}

/** A wall time of the zone as an instant. Any other text is left for the server to judge. */
export function localToInstant(text: string): string {
  const read = readWall(text);
  if (!read) return text.trim();
  const time = timeOf(read.wall) ?? (read.hasClock ? undefined : lateStartOf(read.wall));
  return time === undefined ? text.trim() : new Date(time).toISOString().replace('.000', read.fraction);
}
