import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';

/** A day of the calendar. Its numbers may overflow, as `month: 13` does into the next year. */
export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const DAY_MS = 86_400_000;
const MOST_ZONES = 1000;

/** The day's midnight on a clock with no zone, in milliseconds. */
export function wallTime({ year, month, day }: Day): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

export function dayAtWallTime(wall: number): Day {
  const date = new Date(wall);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** A time zone. Bounds are worked out here, so that PostgreSQL sees plain constants and can use an index. */
export class Zone {
  private static readonly known = new Map<string, Zone>();
  static readonly UTC: Zone = new Zone('UTC');

  private constructor(
    readonly name: string,
    private readonly format?: Intl.DateTimeFormat,
    /** The instant that "now" and "today" go by. */
    readonly now: () => number = () => Date.now(),
  ) {}

  static named(name: string | undefined): Zone {
    if (name === undefined || name === 'UTC') return Zone.UTC;
    let zone = Zone.known.get(name);
    try {
      // PostgreSQL would read an offset such as +02:00 with the opposite sign.
      if (!/^[a-z]/i.test(name)) throw new RangeError();
      zone ??= new Zone(name, new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' }));
    } catch {
      throw new TealError(
        'bad-request',
        t`"${name}" is not a time zone; give tz a name such as Europe/Berlin.`,
      );
    }
    if (Zone.known.size < MOST_ZONES) Zone.known.set(name, zone);
    return zone;
  }

  /** The same zone, with its clocks stopped. */
  stoppedAt(instant: Date): Zone {
    return new Zone(this.name, this.format, () => instant.getTime());
  }

  dayOf(instant: number): Day {
    return dayAtWallTime(instant + this.offsetAt(instant));
  }

  /** When the zone's clocks first show a time; for one that they skip, the same distance past the jump. */
  instantOf(wall: number): number {
    const [early = wall, late = wall] = [wall - DAY_MS, wall + DAY_MS].map(
      (near) => wall - this.offsetAt(near),
    );
    return [early, late].find((instant) => instant + this.offsetAt(instant) === wall) ?? early;
  }

  private offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+−-])(\d\d):(\d\d)(?::(\d\d))?/.exec(this.format?.format(instant) ?? '') ?? [];
    return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  }
}
