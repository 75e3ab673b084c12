import type { Row } from '@teal/contracts';
import { own } from '../api/own';

export function cellText(row: Row, name: string): string {
  const value = own(row.values, name) ?? '';
  return own(row.links, name)?.label ?? (Array.isArray(value) ? value.join(', ') : String(value));
}
