export interface Rule {
  readonly test: (value: unknown) => boolean;
  /** Completes "Give …". */
  readonly wanted: string;
}

export type Rules = Readonly<Record<string, Rule>>;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const isText = (value: unknown): boolean => typeof value === 'string';
export const isFunction = (value: unknown): boolean => typeof value === 'function';
export const isKind = (value: unknown, pattern: RegExp): boolean =>
  isObject(value) && pattern.test(String(value.kind));
export const isWhole = (value: unknown, least: number, most: number): boolean =>
  Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
export const isSource = (value: unknown): boolean =>
  isText(value) || isFunction(value) || isKind(value, /^sql$/);

export const listOf = (item: Rule['test'], wanted: string): Rule => ({
  test: (value) => Array.isArray(value) && value.every(item),
  wanted,
});
export const perRequest = ({ test, wanted }: Rule): Rule => ({
  test: (value) => test(value) || isFunction(value),
  wanted: `${wanted}, or a function that returns one`,
});
export const oneOf = (...words: string[]): Rule => ({
  test: (value) => words.some((word) => word === value),
  wanted: `one of ${words.join(', ')}`,
});
export const whole = (least: number, most: number): Rule => ({
  test: (value) => isWhole(value, least, most),
  wanted: `a whole number from ${least} to ${most}`,
});

export const text: Rule = {
  test: (value) => typeof value === 'string' && value.trim() !== '',
  wanted: 'text that is not empty',
};
export const flag: Rule = { test: (value) => typeof value === 'boolean', wanted: 'true or false' };
export const hook: Rule = { test: isFunction, wanted: 'a function' };
export const names = listOf(isText, "a list of field names, such as ['title']");

type Fixed<Option> = Exclude<Option, (...args: never) => unknown>;

/** An option's value, unless it is a function: that is checked when it runs. */
export function fixed<Option>(option: Option): Fixed<Option> | undefined {
  return typeof option === 'function' ? undefined : (option as Fixed<Option>);
}
