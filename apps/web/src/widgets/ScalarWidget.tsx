import type { ReactNode } from 'react';
import { BooleanWidget } from './BooleanWidget';
import { ChoiceWidget } from './ChoiceWidget';
import { DateWidget } from './DateWidget';
import { TextWidget } from './TextWidget';
import type { WidgetProps } from './WidgetProps';

export function ScalarWidget(props: WidgetProps): ReactNode {
  switch (props.shape.widget) {
    case 'boolean':
      return <BooleanWidget {...props} />;
    case 'choice':
      return <ChoiceWidget {...props} />;
    case 'date':
    case 'timestamp':
    case 'timestamptz':
      return <DateWidget {...props} />;
    default:
      return <TextWidget {...props} />;
  }
}
