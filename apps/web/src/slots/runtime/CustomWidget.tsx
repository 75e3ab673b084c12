import type { WidgetProps } from '@teal/admin/ui';
import type { BundleFiles, FormField } from '@teal/contracts';
import type { ReactNode } from 'react';
import type { InputBinding } from '../../widgets/WidgetProps';
import { RowKey, useFieldOf } from '../kit/useField';
import { Part } from './Part';

interface Props {
  bundle: BundleFiles;
  rowKey: string;
  field: FormField;
  input: InputBinding;
  children: ReactNode;
}

export function CustomWidget({ bundle, rowKey, field, input, children }: Props): ReactNode {
  const state = useFieldOf(rowKey, field.name);
  if (!state) return children;
  const { name, label, required, nullable } = field;
  const props: Omit<WidgetProps, 'children' | 'context'> = {
    ...state,
    field: { name, label, required, nullable },
    inputProps: {
      id: input.id,
      // The label's `for` reaches only a native input.
      'aria-label': input['aria-label'] ?? label,
      'aria-invalid': input['aria-invalid'],
      'aria-required': input['aria-required'],
      ...input.attributes.input,
    },
  };
  return (
    <RowKey value={rowKey}>
      <Part bundle={bundle} place="widget" props={props}>
        {children}
      </Part>
    </RowKey>
  );
}
