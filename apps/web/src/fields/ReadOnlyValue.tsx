import type { FormField } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { own } from '../api/own';
import type { RowDraft } from '../drafts/rowDraft';
import { Markup } from '../markup/Markup';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import classes from './Field.module.css';
import { FieldValue } from './FieldValue';
import { StoredFile } from './StoredFile';

interface Props {
  draft: RowDraft;
  field: FormField;
  brief: boolean;
}

function content({ draft: { row, place }, field, brief }: Props): ReactNode {
  const link = own(row.links, field.name);
  const html = row.html && own(row.html, field.name);
  const value = own(row.values, field.name);
  if (html) return <Markup html={html} insideLink={false} />;
  if (link) return <a href={rowHref(link.model, link.id)}>{rowLabel(link)}</a>;
  if (value === undefined) return <span className={layout.muted}>{field.secret ? t`Hidden` : '—'}</span>;
  if ((field.control === 'file' || field.control === 'image') && typeof value === 'string' && value !== '')
    return <StoredFile field={field} place={place} value={value} />;
  return <FieldValue field={field} value={value} brief={brief} />;
}

export function ReadOnlyValue(props: Props): ReactNode {
  return <div className={classes.value}>{content(props)}</div>;
}
