import type { ColumnDescription, ModelDescription, Row } from '@teal/contracts';
import { memo, type ReactNode, use } from 'react';
import { CellEditors } from '../editable/CellEditors';
import { rowHref } from '../navigation/hrefs';
import { RowTick } from '../selection/RowTick';
import { RestoreButton } from '../trash/RestoreButton';
import classes from './RowTable.module.css';
import { TableCell } from './TableCell';

interface Props {
  model: ModelDescription;
  columns: readonly ColumnDescription[];
  row: Row;
  trash: boolean;
}

export const TableRow = memo(function TableRow({ model, columns, row, trash }: Props): ReactNode {
  const opens = !trash && columns.some(({ opensRow }) => opensRow);
  const href = opens && row.id !== null ? rowHref(model.key, row.id) : undefined;
  const editorOf = use(CellEditors);
  const editable = trash ? [] : model.list.editable;
  return (
    <tr data-href={href}>
      <RowTick id={row.id} label={row.label} />
      {columns.map((column) => (
        <TableCell
          key={column.name}
          modelKey={model.key}
          row={row}
          column={column}
          href={href}
          editable={editable.includes(column.name)}
          editor={editable.includes(column.name) && editorOf?.(row, column.name)}
        />
      ))}
      {trash && (
        <td className={classes.action}>
          {row.id !== null && <RestoreButton key={row.id} model={model} id={row.id} label={row.label} />}
        </td>
      )}
    </tr>
  );
});
