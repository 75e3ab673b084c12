import { formatNumber } from '@teal/i18n';

const KIB = 1024;

/** A limit in bytes, as the documentation writes it. */
export function byteSize(bytes: number): string {
  return bytes < KIB * KIB ? `${formatNumber(bytes / KIB)} KiB` : `${formatNumber(bytes / KIB / KIB)} MiB`;
}
