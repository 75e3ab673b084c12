import { VisuallyHidden } from '@mantine/core';
import { IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import type { LogEntry, ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { ACTIONS } from '../history/actions';
import { ChangesTable, sidesOf } from '../history/ChangesTable';
import { EntryOrigin } from '../history/EntryOrigin';
import { InlineChanges } from '../history/InlineChanges';
import { RevertButton } from '../history/RevertButton';
import { useModel } from '../models/useModels';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Value } from '../values/Value';
import classes from './Audit.module.css';

interface Props {
  entry: LogEntry;
  source: string;
}

function Detail({ entry, source, model }: Props & { model?: ModelDescription }): ReactNode {
  return (
    <div className={classes.detail}>
      <div className={classes.detailHead}>
        <span>
          <Value shape={{ widget: 'timestamptz' }} value={entry.at} exact />{' '}
          {entry.message && `· ${entry.message}`}
        </span>
        {model && <RevertButton model={model} rowId={entry.rowId} entry={entry} />}
      </div>
      <ChangesTable model={model} labels={entry.labels} entry={entry} sides={sidesOf(entry)} />
      {entry.inlines.length > 0 && <InlineChanges inlines={entry.inlines} />}
      <EntryOrigin entry={entry} source={source} />
    </div>
  );
}

function ModelDetail({ modelKey, ...props }: Props & { modelKey: string }): ReactNode {
  return <Detail {...props} model={useModel(modelKey).data} />;
}

export function LogRow({ entry, source }: Props): ReactNode {
  const [opened, setOpened] = useState(false);
  const { label: done, icon: Glyph } = ACTIONS[entry.action];
  const Chevron = opened ? IconChevronDown : IconChevronRight;
  const label = rowLabel({ label: entry.rowLabel });
  const summary = entry.message ?? (entry.action === 'change' ? Object.values(entry.labels).join(', ') : '');
  return (
    <>
      <tr>
        <td>
          <button className={classes.opener} aria-expanded={opened} onClick={() => setOpened(!opened)}>
            <Chevron size={14} aria-hidden />
            <VisuallyHidden>{t`Details of entry ${entry.id}`}, </VisuallyHidden>
            <Value shape={{ widget: 'timestamptz' }} value={entry.at} />
          </button>
        </td>
        <td>{entry.user}</td>
        <td>
          <Glyph size={14} aria-hidden /> {done}
        </td>
        <td title={label}>
          <span className={layout.muted}>{entry.modelLabel} · </span>
          {entry.model === null || entry.rowId === '' ? (
            label
          ) : (
            <a href={rowHref(entry.model, entry.rowId, 'history')}>{label}</a>
          )}
        </td>
        <td className={layout.muted} title={summary}>
          {summary}
        </td>
      </tr>
      {opened && (
        <tr className={classes.opened}>
          <td colSpan={5}>
            {entry.model === null ? (
              <Detail entry={entry} source={source} />
            ) : (
              <ModelDetail modelKey={entry.model} entry={entry} source={source} />
            )}
          </td>
        </tr>
      )}
    </>
  );
}
