import { t } from '@teal/i18n';
import type { Zone } from '@teal/selection';
import { CellError } from '@teal/sheets';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const MOST_DAYS_KEPT = 20_000;

const MOMENT = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d)(\.\d+)?(?:(Z)|([+-]\d\d):?(\d\d)?)?)?$/i;

/** Turns dates and times into instants in UTC, as the HTTP API gives them. */
export class Instants {
  /** The offset of each day far from a change of the clocks. Asking the zone for every value would be slow. */
  private readonly offsets = new Map<number, number>();

  constructor(private readonly zone: Zone | undefined) {}

  /** Anything else comes back as it is, for the field's type to judge. */
  of(text: string): string {
    const [, day, time = '00:00:00', fraction = '', utc, hours, minutes = '00'] = MOMENT.exec(text) ?? [];
    if (utc && !fraction.endsWith('0')) return text;
    const wall = Date.parse(`${day}T${time}Z`);
    if (Number.isNaN(wall) || !new Date(wall).toISOString().startsWith(`${day}T`)) return text;
    const instant = utc ? wall : hours ? Date.parse(`${day}T${time}${hours}:${minutes}`) : this.inZone(wall);
    if (Number.isNaN(instant)) return text;
    return `${new Date(instant).toISOString().slice(0, -5)}${fraction.replace(/\.?0+$/, '')}Z`;
  }

  private inZone(wall: number): number {
    const { zone, offsets } = this;
    if (!zone) return NaN;
    const day = Math.floor(wall / DAY_MS);
    const known = offsets.get(day);
    if (known !== undefined) return wall - known;
    const offsetAt = (moment: number): number => moment - zone.instantOf(moment);
    const offset = offsetAt(wall);
    if (offsetAt((day - 1) * DAY_MS) === offsetAt((day + 2) * DAY_MS)) {
      if (offsets.size > MOST_DAYS_KEPT) offsets.clear();
      offsets.set(day, offset);
    } else if (offsetAt(wall + HOUR_MS) !== offset) {
      throw new CellError(
        t`The clocks changed in ${zone.name}, so this time came twice or never. Add its offset, such as +01:00.`,
      );
    }
    return wall - offset;
  }
}
