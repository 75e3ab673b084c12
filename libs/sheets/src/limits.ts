import { formatNumber, t } from '@teal/i18n';
import { TealError } from '@teal/platform';

const MIB = 1024 * 1024;

/** What a file may hold to be read. */
export const LIMITS = {
  fileBytes: 512 * MIB,
  rows: 5_000_000,
  columns: 1600,
  rowBytes: 16 * MIB,
  /** Of one part of a workbook, once unpacked. */
  unpackedBytes: 2048 * MIB,
  /** How many times its packed size a large part may be. Real sheets reach about 30. */
  packingRatio: 200,
} as const;

/** What Excel can hold. */
export const XLSX_LIMITS = { rows: 1_048_575, characters: 32_767 } as const;

export const mebibytes = (bytes: number): string => `${formatNumber(Math.ceil(bytes / MIB))} MiB`;

/** A fault of the file as a whole. */
export function unreadable(message: string): TealError {
  return new TealError('bad-request', message);
}

export function fileTooLarge(): TealError {
  return unreadable(t`The file is larger than the limit of ${mebibytes(LIMITS.fileBytes)}. Split it.`);
}

export function rowTooLong(number: number): TealError {
  return unreadable(
    t`Row ${formatNumber(number)} is longer than the limit of ${mebibytes(LIMITS.rowBytes)}.`,
  );
}

export function checkWidth(columns: number): void {
  if (columns > LIMITS.columns)
    throw unreadable(t`The file has more than the limit of ${formatNumber(LIMITS.columns)} columns.`);
}
