import type { ReactNode } from 'react';
import { useCatalogue } from './Catalogue';
import { Part } from './Part';
import classes from './Parts.module.css';

export function Cards({ app }: { app: string | undefined }): ReactNode {
  const { site, models } = useCatalogue().all;
  const cards = [
    ...(app === undefined ? site.cards : []).map((card) => ({ ...card, model: undefined })),
    ...models
      .filter((model) => app === undefined || model.app === app)
      .flatMap(({ key, cards }) => cards.map((card) => ({ ...card, model: key }))),
  ];
  if (cards.length === 0) return null;
  return (
    <div className={classes.cards}>
      {cards.map(({ model, name, title, bundle }) => (
        <section key={`${model}/${name}`} className={classes.card} aria-label={title}>
          <h2>{title}</h2>
          <Part bundle={bundle} place="card" props={{ model }} />
        </section>
      ))}
    </div>
  );
}
