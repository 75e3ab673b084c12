import { IconEraser, IconLock, IconTrash, IconUnlink } from '@tabler/icons-react';
import type { Dependants } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { type CSSProperties, type ReactNode } from 'react';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import classes from './DependantList.module.css';
import { describeDependants } from './describeDependants';

const ICONS = {
  delete: IconTrash,
  unlink: IconUnlink,
  'set-null': IconEraser,
  'set-default': IconEraser,
  protect: IconLock,
};

interface Props {
  dependants: readonly Dependants[];
  /** They depend on several rows, and not on one. */
  several?: boolean;
}

export function DependantList({ dependants, several = false }: Props): ReactNode {
  return (
    <ul className={layout.card}>
      {dependants.map((group, index) => {
        const Glyph = ICONS[group.effect];
        const { examples, count, more } = group;
        return (
          <li
            key={index}
            className={classes.group}
            style={{ '--depth': group.depth } as CSSProperties}
            data-blocks={group.effect === 'protect' || group.forbidden || undefined}
          >
            <Glyph size={16} aria-hidden />
            <div>
              <p className={classes.sentence}>{describeDependants(group, several)}</p>
              {group.forbidden && (
                <p className={classes.forbidden}>
                  {t`You do not have the right to delete ${inSentence(group.labelPlural)}.`}
                </p>
              )}
              {examples.length > 0 && (
                <ul className={layout.muted}>
                  {examples.map((link) => (
                    <li key={link.id}>
                      <a href={rowHref(link.model, link.id)}>{rowLabel(link)}</a>
                    </li>
                  ))}
                  {(more || (count ?? 0) > examples.length) && <li>{t`and others`}</li>}
                </ul>
              )}
            </div>
          </li>
        );
      })}
    </ul>
  );
}
