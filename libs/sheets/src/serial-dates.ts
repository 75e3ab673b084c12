const DAY_MS = 86_400_000;

/** The year from which a workbook counts its days. */
export type Epoch = 1900 | 1904;

const DAY_ZERO: Readonly<Record<Epoch, number>> = {
  1900: Date.UTC(1899, 11, 30),
  1904: Date.UTC(1904, 0, 1),
};

/** Excel counts a 29 February 1900 that never was, and other programs do not: they agree only from here on. */
const FIRST_AGREED = 61;
const LAST_MOMENT = Date.UTC(10_000, 0, 1);

/** An ISO date, or date and time, as a spreadsheet's number. Undefined where that would not give it back. */
export function toSerial(iso: string): number | undefined {
  if (!/^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d{1,3})?)?$/.test(iso)) return undefined;
  const serial = (Date.parse(iso.length > 10 ? `${iso}Z` : iso) - DAY_ZERO[1900]) / DAY_MS;
  return serial >= FIRST_AGREED ? serial : undefined;
}

/** As `2024-03-01T14:30:00`, to the millisecond. Undefined for a number that is no date. */
export function fromSerial(serial: number, epoch: Epoch): string | undefined {
  const moment = DAY_ZERO[epoch] + Math.round(serial * DAY_MS);
  if (!(serial >= (epoch === 1900 ? FIRST_AGREED : 0) && moment < LAST_MOMENT)) return undefined;
  return new Date(moment)
    .toISOString()
    .slice(0, -1)
    .replace(/\.?0+$/, '');
}

/** A number of days as `36:00:00`. */
export function clockOfSerial(serial: number): string {
  const milliseconds = Math.round(Math.abs(serial) * DAY_MS);
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
  const rest = new Date(milliseconds % 3_600_000)
    .toISOString()
    .slice(13, 23)
    .replace(/\.?0+$/, '');
  return `${serial < 0 ? '-' : ''}${hours}${rest}`;
}
