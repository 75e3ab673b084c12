import type { Shape } from '@teal/contracts';
import type { ValueType } from '@teal/model';

export function shapeOf({ widget, choices, maxLength, element }: ValueType): Shape {
  return { widget, choices: choices && [...choices], maxLength, element: element && shapeOf(element) };
}
