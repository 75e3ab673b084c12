import { ActionIcon } from '@mantine/core';
import { IconArrowBackUp, IconX } from '@tabler/icons-react';
import type { Link } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import fields from '../fields/Field.module.css';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { RowPicker } from '../pickers/RowPicker';
import { usePagedChoices } from '../pickers/usePagedChoices';
import { AddRelatedButton } from './AddRelatedButton';
import { KeysInput } from './KeysInput';
import { except, linking, type LinksProps, unlinking } from './linkChanges';
import { LookupButton } from './LookupButton';
import classes from './Relations.module.css';

/** A many-to-many field as its links, and an input that adds one. */
export function LinkChips({
  field,
  source,
  input,
  isStored,
  firstLinks,
  changes,
  onChange,
}: LinksProps): ReactNode {
  const [paging, setPaging] = useState(false);
  const fetching = isStored && (paging || !firstLinks);
  const paged = usePagedChoices(source, { linked: true, limit: 200, enabled: fetching });
  const first = isStored ? (firstLinks?.links ?? []) : [];
  const stored = [...first, ...except(fetching ? paged.choices : [], first)];
  const showMore = fetching ? paged.fetchMore : isStored && firstLinks?.more && (() => setPaging(true));
  const added = except(changes.add, stored);
  const removed = new Set(changes.remove.map(({ id }) => id));
  const { target, readOnly } = field;
  const add = (links: readonly Link[]): void =>
    onChange(linking(except(links, except(stored, changes.remove))));

  function toggle(link: Link): void {
    onChange((removed.has(link.id) ? linking : unlinking)([link]));
    if (added.includes(link)) document.getElementById(input.id)?.focus();
  }

  const waiting = fetching && !paged.firstPage;
  return (
    <>
      {!readOnly && (
        <div className={classes.picker}>
          {field.control === 'raw-id' ? (
            <KeysInput source={source} input={input} onFound={add} />
          ) : (
            <RowPicker
              source={source}
              input={input}
              label=""
              placeholder={t`Search to add…`}
              unlinked={isStored}
              except={added.map(({ id }) => id)}
              onPick={(choice) => add([choice])}
            />
          )}
          {target !== undefined && field.control === 'raw-id' && (
            <LookupButton
              source={source}
              target={target}
              label={field.label}
              onPick={(choice) => add([choice])}
            />
          )}
          {target !== undefined && (
            <AddRelatedButton source={source} target={target} onAdded={(choice) => add([choice])} />
          )}
        </div>
      )}
      {stored.length + added.length > 0 && (
        <ul className={classes.links}>
          {[...stored, ...added].map((link, index) => (
            <li
              key={link.id}
              className={classes.link}
              data-state={removed.has(link.id) ? 'removed' : index >= stored.length ? 'added' : undefined}
            >
              <a href={rowHref(link.model, link.id)}>{rowLabel(link)}</a>
              {!readOnly && (
                <ActionIcon
                  size="sm"
                  aria-label={removed.has(link.id) ? t`Keep ${rowLabel(link)}` : t`Remove ${rowLabel(link)}`}
                  onClick={() => toggle(link)}
                >
                  {removed.has(link.id) ? <IconArrowBackUp size={14} /> : <IconX size={14} />}
                </ActionIcon>
              )}
            </li>
          ))}
        </ul>
      )}
      {waiting && <p className={fields.help}>{paged.note}</p>}
      {showMore && (
        <p>
          <button type="button" className={layout.link} onClick={showMore}>{t`Show more`}</button>
        </p>
      )}
      {readOnly && !waiting && stored.length === 0 && (
        <p className={`${fields.value} ${layout.muted}`}>{t`None`}</p>
      )}
    </>
  );
}
