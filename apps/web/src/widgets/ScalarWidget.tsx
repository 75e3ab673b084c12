import type { ReactNode } from 'react';
import { BooleanWidget } from './BooleanWidget';
import { ChoiceWidget } from './ChoiceWidget';
import { ColorWidget } from './ColorWidget';
import { DateWidget } from './DateWidget';
import { JsonWidget } from './JsonWidget';
import { RadioWidget } from './RadioWidget';
import { TextWidget } from './TextWidget';
import type { WidgetProps } from './WidgetProps';

export function ScalarWidget(props: WidgetProps): ReactNode {
  const { control, options, widget } = props.shape;
  if (control === 'radio-horizontal' || control === 'radio-vertical') return <RadioWidget {...props} />;
  if (control === 'color') return <ColorWidget {...props} />;
  if (options && widget !== 'boolean' && widget !== 'array') return <ChoiceWidget {...props} />;
  switch (widget) {
    case 'boolean':
      return <BooleanWidget {...props} />;
    case 'choice':
      return <ChoiceWidget {...props} />;
    case 'date':
    case 'timestamp':
    case 'timestamptz':
      return <DateWidget {...props} />;
    case 'json':
      return <JsonWidget {...props} />;
    default:
      return <TextWidget {...props} />;
  }
}
