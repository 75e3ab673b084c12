import { Input } from '@mantine/core';
import type { ImportDescription } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import layout from '../page/layout.module.css';
import { Select } from '../page/Select';
import classes from './Import.module.css';
import type { SettingsProps } from './useSettings';

// eslint-disable-next-line teal/translated -- the names of formats
const FORMATS = { csv: 'CSV', xlsx: 'Excel', jsonl: 'JSON Lines' };
const DELIMITERS = new Map([
  [',', t`commas`],
  [';', t`semicolons`],
  ['\t', tAs('separator')`tabs`],
  ['|', tAs('separator')`bars`],
]);
const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'windows-1250', 'windows-1251'];

const nameOf = (delimiter: string): string => DELIMITERS.get(delimiter) ?? `“${delimiter}”`;

function describe({ format, encoding, delimiter, sheet, headerRow }: ImportDescription['layout']): string {
  return [
    FORMATS[format],
    encoding,
    delimiter !== undefined && nameOf(delimiter),
    sheet !== undefined && t`sheet “${sheet}”`,
    headerRow !== undefined && t`headings in row ${headerRow}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** How the file is read, and the means to put that right. */
export function FileLayout({ upload, settings, change }: SettingsProps): ReactNode {
  const [opened, setOpened] = useState(false);
  const { format, encoding, delimiter, sheet, sheets = [], headerRow } = upload.layout;
  const answer = (id: string) => (value: string) => change({ answers: { ...settings.answers, [id]: value } });
  const menu = (
    label: string,
    value: string | undefined,
    values: Iterable<string>,
    onChange: (value: string) => void,
    name = (text: string): string => text,
  ): ReactNode =>
    value !== undefined && (
      <label>
        {label}
        <Select
          label={label}
          value={value}
          options={[...new Set([...values, value])].map((each) => ({ value: each, label: name(each) }))}
          onChange={onChange}
        />
      </label>
    );

  function setHeaderRow({ value }: HTMLInputElement): void {
    if (/^[1-9]\d{0,6}$/.test(value) && Number(value) !== headerRow) change({ headerRow: Number(value) });
  }

  return (
    <>
      <p className={layout.muted}>
        {t`Read as ${describe(upload.layout)}.`}{' '}
        {format !== 'jsonl' && (
          <button
            className={layout.link}
            aria-expanded={opened}
            onClick={() => setOpened(!opened)}
          >{t`Read it differently`}</button>
        )}
      </p>
      {opened && (
        <div className={classes.layout}>
          {menu(t`Sheet`, sheet, sheets, answer('sheet'))}
          {menu(t`Encoding`, encoding, ENCODINGS, answer('encoding'))}
          {menu(t`Separator`, delimiter, DELIMITERS.keys(), (value) => change({ delimiter: value }), nameOf)}
          <label>
            {t`Row of the headings`}
            <Input
              key={headerRow}
              inputMode="numeric"
              defaultValue={headerRow}
              onBlur={({ currentTarget }) => setHeaderRow(currentTarget)}
              onKeyDown={({ key, currentTarget }) => key === 'Enter' && setHeaderRow(currentTarget)}
            />
          </label>
        </div>
      )}
    </>
  );
}
