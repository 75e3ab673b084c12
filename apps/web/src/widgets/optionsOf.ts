import type { WidgetProps } from './WidgetProps';

export interface Option {
  value: string;
  label: string;
}

/** The choices on offer, led by the present value where it is none of them. */
export function optionsOf({ options, choices = [] }: WidgetProps['shape'], present: string): Option[] {
  const offered = options ?? choices.map((value) => ({ value, label: value }));
  const known = present === '' || offered.some(({ value }) => value === present);
  return known ? offered : [{ value: present, label: present }, ...offered];
}
