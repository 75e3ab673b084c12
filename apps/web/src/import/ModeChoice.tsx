import type { ModelDescription } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { RadioList } from '../page/RadioList';
import { Select } from '../page/Select';
import classes from './Import.module.css';
import type { SettingsProps } from './useSettings';

/** Whether rows are added or updated, and by which key they are found. */
export function ModeChoice({
  model,
  upload,
  settings,
  change,
}: SettingsProps & { model: ModelDescription }): ReactNode {
  const rows = inSentence(model.labelPlural);
  const labels = {
    add: { label: t`Add`, help: t`every row is new` },
    update: { label: t`Update`, help: t`rows that match no ${inSentence(model.label)} are refused` },
    'add-or-update': { label: t`Add or update`, help: t`rows that match are updated, and the others added` },
  };
  const mode = settings.mode ?? upload.mode;
  const key = JSON.stringify(settings.key ?? upload.key);
  const keys = upload.keys.map(({ fields, label }) => ({ value: JSON.stringify(fields), label }));
  const keyLabel = t`Match ${rows} by`;
  return (
    <>
      <RadioList
        legend={t`What to do with the rows`}
        options={upload.modes.map((value) => ({ value, ...labels[value] }))}
        value={mode}
        onChange={(value) => change({ mode: value })}
      />
      {mode !== 'add' && (
        <label className={classes.key}>
          {keyLabel}
          <Select
            label={keyLabel}
            options={
              keys.some(({ value }) => value === key) ? keys : [{ value: key, label: t`Choose…` }, ...keys]
            }
            value={key}
            onChange={(value) => change({ key: JSON.parse(value) as string[] })}
          />
        </label>
      )}
    </>
  );
}
