import type { FieldDescription, RowDetail } from '@teal/contracts';
import type { ReactNode } from 'react';
import { own } from '../api/own';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { formatJson } from '../values/formatJson';
import { Value } from '../values/Value';
import classes from './Form.module.css';

export function ReadOnlyValue({ row, field }: { row: RowDetail; field: FieldDescription }): ReactNode {
  const link = own(row.links, field.name);
  const value = own(row.values, field.name);
  return (
    <div className={classes.value}>
      {link ? (
        <a href={rowHref(link.model, link.id)}>{rowLabel(link)}</a>
      ) : value === undefined ? (
        <span className={layout.muted}>Hidden</span>
      ) : (
        <Value
          shape={field}
          value={field.widget === 'json' && typeof value === 'string' ? formatJson(value) : value}
          exact
        />
      )}
    </div>
  );
}
