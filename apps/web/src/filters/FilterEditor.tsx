import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import panel from '../page/panel.module.css';
import type { EditorProps } from './conditions';
import classes from './Filters.module.css';
import { Shortcuts } from './Shortcuts';
import { type FacetSource, useFacet } from './useFacet';
import { ValueEditor } from './ValueEditor';

const NULLNESS = [
  { value: 'true', label: t`Is NULL` },
  { value: 'false', label: t`Is not NULL` },
];

export function FilterEditor({ facets, ...editor }: EditorProps & { facets: FacetSource }): ReactNode {
  const { kind, path, nullable, lookups } = editor.filter;
  const countable = kind !== 'range' && kind !== 'text';
  const counts = useFacet(editor.modelKey, path, { ...facets, shown: countable && facets.shown });
  const { setShown } = facets;
  return (
    <>
      <ValueEditor {...editor} counts={counts} />
      {nullable && kind !== 'empty' && lookups.includes('isnull') && (
        <Shortcuts {...editor} counts={counts} lookup="isnull" options={NULLNESS} />
      )}
      {countable && (setShown ?? counts?.note) && (
        <div className={`${panel.section} ${classes.facets}`}>
          {setShown && (
            <label className={panel.option}>
              <input
                type="checkbox"
                role="switch"
                checked={facets.shown}
                onChange={({ target }) => setShown(target.checked)}
              />
              {t`Show counts`}
            </label>
          )}
          {counts?.note && <p className={panel.note}>{counts.note}</p>}
        </div>
      )}
    </>
  );
}
