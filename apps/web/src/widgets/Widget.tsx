import type { ReactNode } from 'react';
import { ArrayWidget } from './ArrayWidget';
import { ScalarWidget } from './ScalarWidget';
import type { WidgetProps } from './WidgetProps';

export function Widget(props: WidgetProps): ReactNode {
  // An array of arrays is entered as JSON text.
  const isList = props.shape.widget === 'array' && typeof props.entry !== 'string';
  return isList ? <ArrayWidget {...props} /> : <ScalarWidget {...props} />;
}
