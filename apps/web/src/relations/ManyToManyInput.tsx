import type { ReactNode } from 'react';
import { DualList } from './DualList';
import type { LinksProps } from './linkChanges';
import { LinkChips } from './LinkChips';

export function ManyToManyInput(props: LinksProps): ReactNode {
  const { control, readOnly } = props.field;
  const isDual = control === 'filter-horizontal' || control === 'filter-vertical';
  return isDual && !readOnly ? <DualList {...props} /> : <LinkChips {...props} />;
}
