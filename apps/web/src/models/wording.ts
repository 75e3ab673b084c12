const numbers = new Intl.NumberFormat('en');

/** A label as it reads inside a sentence: "Order line" loses its capital, "API key" keeps it. */
export function inSentence(label: string): string {
  return /^\p{Lu}\p{Lu}/u.test(label) ? label : label.charAt(0).toLowerCase() + label.slice(1);
}

export function formatNumber(value: number): string {
  return numbers.format(value);
}

export function countOf(count: number, names: { label: string; labelPlural: string }): string {
  return `${formatNumber(count)} ${inSentence(count === 1 ? names.label : names.labelPlural)}`;
}

/** A row's label, which may be empty, as something that can be read and clicked. */
export function rowLabel({ label }: { label: string }): string {
  return label.trim() === '' ? '(empty)' : label;
}
