import { useInViewport } from '@mantine/hooks';
import { IconLink, IconPlus, IconTable } from '@tabler/icons-react';
import type { Count, ModelSummary } from '@teal/contracts';
import { byLocale, formatNumber, inSentence, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { modelHref } from '../models/modelHref';
import { addHref } from '../navigation/hrefs';
import classes from './HomePage.module.css';
import { TrendChart } from './TrendChart';
import { useOverview } from './useOverview';

const roughly = byLocale(
  (locale) =>
    new Intl.NumberFormat(locale, {
      notation: 'compact',
      maximumSignificantDigits: 2,
      numberingSystem: 'latn',
    }),
);

function Figure({ count: { value, exact } }: { count: Count }): ReactNode {
  if (value === null) return null;
  return (
    <span className={classes.figure} title={exact ? undefined : t`The database's estimate`}>
      {exact ? formatNumber(value) : `~${roughly().format(value)}`}
    </span>
  );
}

export function ModelCard({ model }: { model: ModelSummary }): ReactNode {
  const { ref, inViewport } = useInViewport<HTMLLIElement>();
  const overview = useOverview(model.key, inViewport && model.permissions.view);
  const Glyph = model.isLink ? IconLink : IconTable;
  const add = t`Add ${inSentence(model.label)}`;
  return (
    <li ref={ref} className={classes.model} data-muted={model.isLink || undefined}>
      <div className={classes.title}>
        <Glyph size={16} aria-hidden />
        <a className={classes.name} href={modelHref(model)} title={model.help ?? model.key}>
          {model.labelPlural}
        </a>
        {model.readOnly && <span className={classes.tag}>{t`Read-only`}</span>}
        {model.permissions.add && (
          <a className={classes.add} href={addHref(model.key)} aria-label={add} title={add}>
            <IconPlus size={16} aria-hidden />
          </a>
        )}
      </div>
      <div className={classes.facts}>
        {overview && <Figure count={overview.count} />}
        {overview?.trend && <TrendChart trend={overview.trend} />}
      </div>
    </li>
  );
}
