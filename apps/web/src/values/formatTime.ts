const DAY = { year: 'numeric', month: 'short', day: 'numeric' } as const;
const CLOCK = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
const ORDINARY = /^[1-9]\d{3}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d)?)?$/;

const formats = {
  // Values without a zone are read as UTC and written as UTC, so that they never shift.
  date: new Intl.DateTimeFormat(undefined, { ...DAY, timeZone: 'UTC' }),
  timestamp: new Intl.DateTimeFormat(undefined, { ...DAY, ...CLOCK, timeZone: 'UTC' }),
  timestamptz: new Intl.DateTimeFormat(undefined, { ...DAY, ...CLOCK }),
};

/** A date or time for reading, to the minute. Infinities and odd years stay as they are. */
export function formatTime(kind: keyof typeof formats, text: string): string {
  if (!ORDINARY.test(text)) return text;
  const time = Date.parse(kind === 'timestamp' ? `${text}Z` : text);
  return Number.isNaN(time) ? text : formats[kind].format(time);
}

const relative = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });

export function timeAgo(instant: string): string {
  const minutes = Math.floor((Date.now() - Date.parse(instant)) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return relative.format(-minutes, 'minute');
  if (minutes < 24 * 60) return relative.format(-Math.floor(minutes / 60), 'hour');
  return relative.format(-Math.round(minutes / (24 * 60)), 'day');
}
