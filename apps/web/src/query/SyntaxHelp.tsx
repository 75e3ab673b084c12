import { Fragment, type ReactNode } from 'react';
import classes from './QueryBar.module.css';

const EXAMPLES = [
  ['Compare', 'price < 10    = != < <= > >='],
  ['Contains or not', 'title ~ "sea"    title !~ "sea"'],
  ['Combine', 'a = 1 and (b = 2 or not c = 3)'],
  ['One of', 'id in (1, 2)    id not in (1, 2)'],
  ['NULL', 'price is null    price is not null'],
  ['Related rows', 'publisher.name = "North"'],
  ['Any lookup', 'title startswith "A"'],
  ['Dates', '2024-03-01    today    now    today-7d'],
  ['Odd names', '`unit price` > 5'],
] as const;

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
