import { type ReactNode, useId } from 'react';
import layout from '../page/layout.module.css';
import classes from './Reference.module.css';

interface Props<Item> {
  title: string;
  columns: readonly string[];
  items: readonly Item[];
  /** The first cell names the row. */
  cells: (item: Item) => readonly ReactNode[];
}

export function ReferencePart<Item extends { name: string }>({
  title,
  columns,
  items,
  cells,
}: Props<Item>): ReactNode {
  const id = useId();
  if (items.length === 0) return null;
  return (
    <div className={classes.part}>
      <h2 id={id} className={layout.heading}>
        {title}
      </h2>
      <section className={classes.scroller} aria-labelledby={id} tabIndex={0}>
        <table className={classes.table}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {items.map((item) => (
              <tr key={item.name}>
                {cells(item).map((cell, place) =>
                  place === 0 ? (
                    <th key={place} scope="row">
                      {cell}
                    </th>
                  ) : (
                    <td key={place}>{cell}</td>
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </div>
  );
}
