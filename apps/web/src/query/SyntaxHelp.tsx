import { t } from '@teal/i18n';
import { Fragment, type ReactNode } from 'react';
import classes from './QueryBar.module.css';

/* eslint-disable teal/translated -- the query language */
const EXAMPLES = [
  [t`Compare`, 'price < 10    = != < <= > >='],
  [t`Contains or not`, 'title ~ "sea"    title !~ "sea"'],
  [t`Combine`, 'a = 1 and (b = 2 or not c = 3)'],
  [t`One of`, 'id in (1, 2)    id not in (1, 2)'],
  ['NULL', 'price is null    price is not null'],
  [t`Related rows`, 'publisher.name = "North"'],
  [t`Any lookup`, 'title startswith "A"'],
  [t`Dates`, '2024-03-01    today    now    today-7d'],
  [t`Odd names`, '`unit price` > 5'],
] as const;
/* eslint-enable teal/translated */

export function SyntaxHelp(): ReactNode {
  return (
    <dl className={classes.syntax}>
      {EXAMPLES.map(([topic, example]) => (
        <Fragment key={topic}>
          <dt>{topic}</dt>
          <dd>
            <code>{example}</code>
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
