import type { Link } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { usePagedChoices } from '../pickers/usePagedChoices';
import { AddRelatedButton } from './AddRelatedButton';
import { except, linking, type LinksProps, unlinking } from './linkChanges';
import { LinkPane } from './LinkPane';
import classes from './Relations.module.css';

const PAGE = 50;

/** Unsaved links are unknown to the server's search, so they are matched by their labels. */
function matching(links: readonly Link[], search: string): Link[] {
  const words = search.toLowerCase().split(/\s+/);
  return links.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
}

/** The available and the chosen rows of a many-to-many field. Both are searched and paged by the server. */
export function DualList({ field, source, input, isStored, changes, onChange }: LinksProps): ReactNode {
  const [offerSearch, setOfferSearch] = useState('');
  const [chosenSearch, setChosenSearch] = useState('');
  const offered = usePagedChoices(source, {
    search: offerSearch,
    linked: isStored ? false : undefined,
    limit: PAGE,
  });
  const stored = usePagedChoices(source, {
    search: chosenSearch,
    linked: true,
    limit: PAGE,
    enabled: isStored,
  });
  const { add, remove } = changes;
  const noun = inSentence(field.label);
  return (
    <div className={classes.dual} data-vertical={field.control === 'filter-vertical' || undefined}>
      <LinkPane
        title={t`Available ${noun}`}
        searchLabel={t`Search available ${noun}`}
        verb="choose"
        input={input}
        search={offerSearch}
        onSearch={setOfferSearch}
        unsaved={matching(remove, offerSearch)}
        links={except(offered.choices, [...add, ...remove])}
        found={offered}
        onMove={(links) => onChange(linking(links))}
        tool={
          field.target !== undefined && (
            <AddRelatedButton
              source={source}
              target={field.target}
              onAdded={(choice) => onChange(linking([choice]))}
            />
          )
        }
      />
      <LinkPane
        title={t`Chosen ${noun}`}
        searchLabel={t`Search chosen ${noun}`}
        verb="remove"
        search={chosenSearch}
        onSearch={setChosenSearch}
        unsaved={matching(add, chosenSearch)}
        links={isStored ? except(stored.choices, [...add, ...remove]) : []}
        found={isStored ? stored : undefined}
        onMove={(links) => onChange(unlinking(links))}
      />
    </div>
  );
}
