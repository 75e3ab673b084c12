import { inSentence, t } from '@teal/i18n';
import type { Model } from '@teal/model';
import type { Right } from './actor.js';

export function lackingRight({ label, labelPlural }: Model, right: Right, onRow: boolean): string {
  const name = inSentence(onRow ? label : labelPlural);
  switch (right) {
    case 'view':
      return onRow ? t`You may not view this ${name}.` : t`You may not view ${name}.`;
    case 'add':
      return onRow ? t`You may not add this ${name}.` : t`You may not add ${name}.`;
    case 'change':
      return onRow ? t`You may not change this ${name}.` : t`You may not change ${name}.`;
    case 'delete':
      return onRow ? t`You may not delete this ${name}.` : t`You may not delete ${name}.`;
  }
}

export function lackingPrivilege({ labelPlural }: Model, right: Exclude<Right, 'view'>): string {
  const name = inSentence(labelPlural);
  switch (right) {
    case 'add':
      return t`Teal's database role may not add ${name}; grant it that privilege.`;
    case 'change':
      return t`Teal's database role may not change ${name}; grant it that privilege.`;
    case 'delete':
      return t`Teal's database role may not delete ${name}; grant it that privilege.`;
  }
}
