/** Markup from the `html` tag. Only this is ever shown as markup; a string is always text. */
export interface Markup {
  readonly html: string;
}

// A symbol, so that a row's own JSON can never pass for markup.
const MARKUP = Symbol.for('teal-admin.markup');

/** Whether a value came from the `html` tag. */
export function isMarkup(value: unknown): value is Markup {
  return typeof value === 'object' && value !== null && MARKUP in value;
}

function escaped(value: unknown): string {
  if (Array.isArray(value)) return value.map(escaped).join('');
  if (value === null || value === undefined) return '';
  if (isMarkup(value)) return value.html;
  const text = value instanceof Date ? value.toISOString() : (value as { toString(): string }).toString();
  return text.replace(/[&<>"'`=]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/**
 * Markup for a cell. Each `${…}` is escaped, unless it is itself `html` or a list of such.
 * @example html`<a href="mailto:${author.email}">${author.name}</a>`
 */
export function html(texts: TemplateStringsArray, ...values: readonly unknown[]): Markup {
  const markup = { [MARKUP]: true, html: texts.map((text, index) => text + escaped(values[index])).join('') };
  return markup;
}
