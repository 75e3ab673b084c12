import { tAs } from '@teal/i18n';
import { Store } from '../shell/Store';

/** Which of the two sheets that any page can open is open. */
export const overlay = new Store<'palette' | 'shortcuts' | undefined>(undefined);

export const modifierName = (): string => (/Mac/.test(navigator.userAgent) ? '⌘' : tAs('key')`Ctrl`);
