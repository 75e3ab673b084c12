import { t } from '@teal/i18n';
import { type Field, type Model, refText } from '@teal/model';
import { TealError } from '@teal/platform';
import { DEFAULT_SITE, type Site } from '@teal/site';
import type { FieldEntry, FormEntry } from './form/form.js';
import { formOf } from './form/resolve-form.js';
import { Place } from './place.js';

const DEFAULT_MAX_BYTES = 25 * 1024 * 1024;
const IMAGE_ENDINGS = ['.png', '.jpg', '.jpeg', '.gif', '.webp'];

export interface FileRules {
  readonly image: boolean;
  readonly maxBytes: number;
  readonly accept: readonly string[] | undefined;
}

/** Undefined for a field that holds no file. */
export function fileRules({
  options: { widget, maxBytes = DEFAULT_MAX_BYTES, accept },
}: FormEntry): FileRules | undefined {
  if (widget !== 'file' && widget !== 'image') return undefined;
  return {
    image: widget === 'image',
    maxBytes,
    accept: accept ?? (widget === 'image' ? IMAGE_ENDINGS : undefined),
  };
}

/** Ties an upload to the column that it was checked for, and to the site whose rules did that. */
export function uploadPurpose({ name }: Site, model: Model, field: Field): string {
  return `${refText(model.ref)} ${field.column.name}${name === DEFAULT_SITE ? '' : ` on ${name}`}`;
}

export async function fileField(place: Place, name: string): Promise<FieldEntry & { rules: FileRules }> {
  const entry =
    (await formOf(place)).entries.get(name) ??
    (place.within ? undefined : (await formOf(place, 'list')).entries.get(name));
  const rules = entry && fileRules(entry);
  if (entry?.kind !== 'column' || !rules)
    throw new TealError('not-found', t`This form has no file field "${name}".`);
  return { ...entry, rules };
}
