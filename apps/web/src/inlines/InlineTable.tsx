import type { FormField } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useMemo } from 'react';
import { isEditable } from '../drafts/rowDraft';
import type { InlineDraft } from '../drafts/sheet';
import { sizeOf } from '../fields/sizeOf';
import classes from './Inline.module.css';
import { TabularRow } from './TabularRow';

interface Props {
  title: string;
  source: NonNullable<InlineDraft['source']>;
  keys: readonly string[];
}

export function InlineTable({ title, source, keys }: Props): ReactNode {
  const { content } = source;
  const columns = useMemo((): FormField[] => {
    const {
      forms,
      content: { blank, rows, columns: names },
    } = source;
    const fields = [...new Set([blank, ...rows].map(({ form }) => form))].flatMap(
      (form) => forms[form]?.fields ?? [],
    );
    return names.flatMap((name) => fields.find((field) => field.name === name) ?? []);
  }, [source]);
  return (
    <table className={classes.table} aria-label={t`Table of ${title}`}>
      <thead>
        <tr>
          {content.orderable && <td className={classes.grip} />}
          {columns.map((field) => (
            <th
              key={field.name}
              scope="col"
              title={field.help ?? undefined}
              data-size={sizeOf(field)}
              data-required={(field.required && isEditable(field) && field.widget !== 'boolean') || undefined}
            >
              {field.label}
            </th>
          ))}
          <td />
        </tr>
      </thead>
      {keys.map((key) => (
        <TabularRow key={key} rowKey={key} content={content} columns={columns} />
      ))}
    </table>
  );
}
