import type { FieldOptions } from '@teal/admin';
import { t } from '@teal/i18n';
import { isJson, ValueError } from '@teal/model';

/** Throws a `ValueError` for a text that is not what its widget asks for. Whether it may be blank is up to `required`. */
export function checkTextFormat(widget: FieldOptions['widget'], text: string): void {
  if (text === '') return;
  if (widget === 'email' && !/^[^\s@]+@[^\s@]+$/.test(text))
    throw new ValueError(t`Enter an email address, such as ada@example.com.`);
  if (widget === 'url' && (/\s/.test(text) || !URL.canParse(text)))
    throw new ValueError(t`Enter a whole address, such as https://example.com/.`);
  if (widget === 'json' && !isJson(text)) throw new ValueError(t`Enter valid JSON.`);
}
