import type { ImportedRow, ImportReport, ModelDescription } from '@teal/contracts';
import { formatNumber, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Status } from '../page/Status';
import { Value } from '../values/Value';
import classes from './Import.module.css';
import { outcomeLabel, OUTCOMES } from './outcomes';

interface Props {
  model: ModelDescription;
  report: ImportReport;
  rows: readonly ImportedRow[];
}

function details(model: ModelDescription, { id, label, errors, changes }: ImportedRow): ReactNode {
  return (
    <>
      {id !== null && <a href={rowHref(model.key, id)}>{rowLabel({ label: label ?? id })}</a>}
      {errors.map(({ column, message }, place) => (
        <p key={place} className={classes.refused}>
          {column !== null && <strong>{column}: </strong>}
          {message}
        </p>
      ))}
      {changes.map(({ label, from, to, secret }, place) => {
        const shape = model.fields.find((field) => field.label === label);
        return (
          <p key={place}>
            <strong>{label}: </strong>
            {secret ? (
              t`changed; the value is secret`
            ) : (
              <>
                <bdi className={layout.muted}>
                  <Value shape={shape} value={from} exact />
                </bdi>
                {document.dir === 'rtl' ? ' ← ' : ' → '}
                <bdi>
                  <Value shape={shape} value={to} exact />
                </bdi>
              </>
            )}
          </p>
        );
      })}
    </>
  );
}

export function ReportTable({ model, report: { columns, dryRun }, rows }: Props): ReactNode {
  if (rows.length === 0) return <p className={layout.muted}>{t`There are no such rows.`}</p>;
  const detailed = rows.some(({ id, errors, changes }) => id !== null || errors.length + changes.length > 0);
  return (
    <div className={classes.scroller} tabIndex={0} role="group" aria-label={t`The file’s rows`}>
      <table className={classes.report}>
        <thead>
          <tr>
            <th scope="col">{t`Row`}</th>
            <th scope="col">{t`Outcome`}</th>
            {detailed && <th scope="col">{t`Details`}</th>}
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.number}>
              <th scope="row">{formatNumber(row.number)}</th>
              <td>
                <Status tone={OUTCOMES[row.outcome].tone}>{outcomeLabel(row.outcome, dryRun)}</Status>
              </td>
              {detailed && <td className={classes.details}>{details(model, row)}</td>}
              {columns.map((column, place) => (
                <td
                  key={column}
                  className={classes.cell}
                  title={row.cells[place] ?? undefined}
                  data-faulty={row.errors.some((error) => error.column === column) || undefined}
                >
                  {row.cells[place]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
