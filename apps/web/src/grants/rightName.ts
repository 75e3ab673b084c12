import { tAs } from '@teal/i18n';
import { own } from '../api/own';

const NAMES = {
  view: tAs('permission')`view`,
  add: tAs('permission')`add`,
  change: tAs('permission')`change`,
  delete: tAs('permission')`delete`,
};

/** Any other right is shown by its key. */
export function rightName(right: string): string {
  return own(NAMES, right) ?? right;
}

/** Names a checkbox for screen readers: "view Books". */
export function rightOn(right: string, models: string): string {
  return tAs('a permission and its models')`${rightName(right)} ${models}`;
}
