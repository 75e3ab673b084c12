const INSTANT = /^([1-9]\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?Z$/;
const LOCAL = /^(\d{4}-\d\d-\d\d)(?:[ T]+(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)?)?$/;

function pad(value: number, length = 2): string {
  return String(value).padStart(length, '0');
}

export function localDay(date: Date): string {
  return `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;
}

export function localClock(date: Date): string {
  return `${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}`;
}

let zone: string | undefined;

export function zoneName(): string {
  return (zone ??= Intl.DateTimeFormat().resolvedOptions().timeZone);
}

/**
 * An instant as the wall time of the browser's zone. The fraction stays text, since a `Date` has no
 * microseconds. Infinities and odd years stay as they are.
 */
export function instantToLocal(instant: string): string {
  const [, whole, fraction = ''] = INSTANT.exec(instant) ?? [];
  const date = new Date(`${whole}Z`);
  if (Number.isNaN(date.getTime())) return instant;
  const local = `${localDay(date)} ${localClock(date)}${fraction}`;
  if (localToInstant(local) === instant) return local;
  // When clocks go back a wall time happens twice, and only its offset tells which is meant.
  const east = -date.getTimezoneOffset();
  if (!LOCAL.test(local) || !Number.isInteger(east)) return instant;
  return `${local}${east < 0 ? '-' : '+'}${pad(Math.floor(Math.abs(east) / 60))}:${pad(Math.abs(east) % 60)}`;
}

/** Whether the browser's zone has no such time of day, because its clocks go forward then. */
export function isSkippedTime(text: string): boolean {
  const [, day, hour, minute] = LOCAL.exec(text.trim()) ?? [];
  if (hour === undefined || Number(hour) > 23) return false;
  const clock = `${hour.padStart(2, '0')}:${minute}`;
  const date = new Date(`${day}T${clock}`);
  return !Number.isNaN(date.getTime()) && !localClock(date).startsWith(clock);
}

/** A wall time of the browser's zone as an instant. Any other text is left for the server to judge. */
export function localToInstant(text: string): string {
  const [, day, hour = '0', minute = '00', second = '00', fraction = ''] = LOCAL.exec(text.trim()) ?? [];
  const date = new Date(`${day}T${hour.padStart(2, '0')}:${minute}:${second}`);
  // `Date` would turn 30 February into a day in March, and move a skipped time by an hour.
  if (Number.isNaN(date.getTime()) || localDay(new Date(`${day}T12:00`)) !== day || isSkippedTime(text))
    return text.trim();
  return date.toISOString().replace('.000', fraction);
}
