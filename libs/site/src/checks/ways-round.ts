import { inSentence } from '@teal/i18n';
import type { Problem } from '../problems.js';
import type { ModelAdmin, Site } from '../site.js';

const LIMITS = [
  'getQueryset',
  'hasViewPermission',
  'hasAddPermission',
  'hasChangePermission',
  'hasDeletePermission',
] as const;

/** A grant holds on every site, so a limit on one is worth little while another lacks it and lets everyone in. */
export function checkWaysRoundSite(site: Site, { model, options }: ModelAdmin, at: string): Problem[] {
  return site.all.flatMap((other): Problem[] => {
    const there = other.options.hasPermission ? undefined : other.withTable(model.table);
    const lacking = LIMITS.filter((name) => there && options[name] && !there.options[name]);
    if (lacking.length === 0) return [];
    const message = `The site "${other.name}" lets everyone in, and shows ${inSentence(model.labelPlural)} without ${lacking.join(', ')}; give it hasPermission, or the same limits.`;
    return [{ level: 'warning', code: 'site.way-round', path: at, message }];
  });
}
