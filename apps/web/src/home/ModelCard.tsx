import { IconLink, IconPlus, IconTable } from '@tabler/icons-react';
import type { ModelSummary } from '@teal/contracts';
import type { ReactNode } from 'react';
import { modelHref } from '../models/modelHref';
import { inSentence } from '../models/wording';
import { addHref } from '../navigation/hrefs';
import classes from './HomePage.module.css';

export function ModelCard({ model }: { model: ModelSummary }): ReactNode {
  const Glyph = model.isLink ? IconLink : IconTable;
  const add = `Add ${inSentence(model.label)}`;
  return (
    <li className={classes.model} data-muted={model.isLink || undefined}>
      <Glyph size={16} aria-hidden />
      <a className={classes.name} href={modelHref(model)} title={model.help ?? model.key}>
        {model.labelPlural}
      </a>
      {model.readOnly && <span className={classes.tag}>Read-only</span>}
      {model.permissions.add && (
        <a className={classes.add} href={addHref(model.key)} aria-label={add} title={add}>
          <IconPlus size={16} aria-hidden />
        </a>
      )}
    </li>
  );
}
