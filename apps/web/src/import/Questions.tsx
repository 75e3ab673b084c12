import type { ImportDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { own } from '../api/own';
import layout from '../page/layout.module.css';
import { RadioList } from '../page/RadioList';
import { zoneName } from '../values/localTime';
import classes from './Import.module.css';
import type { SettingsProps } from './useSettings';

type Question = ImportDescription['questions'][number];

function choicesOf({ id, choices }: Question): Question['choices'] {
  const zone = zoneName();
  if (id !== 'zone' || choices.some(({ value }) => value === zone)) return choices;
  return [{ value: zone, label: t`${zone} (yours)` }, ...choices];
}

/** What the file leaves open. No choice is made for the person. */
export function Questions({ upload, settings, change }: SettingsProps): ReactNode {
  const { answers = {} } = settings;
  // The server drops a question once it is answered, but the answer must stay open to change.
  const [seen, setSeen] = useState(upload.questions);
  const fresh = upload.questions.filter(({ id }) => !seen.some((other) => other.id === id));
  if (fresh.length > 0) setSeen([...seen, ...fresh]);
  const shown = seen.flatMap(
    (question) =>
      upload.questions.find(({ id }) => id === question.id) ??
      (own(answers, question.id) === undefined ? [] : question),
  );
  const hidden = Object.keys(answers).filter((id) => !seen.some((question) => question.id === id));

  const earlier = hidden.map((id) => own(answers, id)).join(', ');
  return (
    <>
      {shown.map((question) => (
        <div
          key={question.id}
          className={classes.question}
          data-open={own(answers, question.id) === undefined || undefined}
        >
          <RadioList
            legend={question.text}
            options={choicesOf(question)}
            value={own(answers, question.id)}
            onChange={(value) => change({ answers: { ...answers, [question.id]: value } })}
          />
        </div>
      ))}
      {hidden.length > 0 && (
        <p className={layout.muted}>
          {t`Your earlier answers apply: ${earlier}.`}{' '}
          <button
            className={layout.link}
            onClick={() =>
              change({
                answers: Object.fromEntries(Object.entries(answers).filter(([id]) => !hidden.includes(id))),
              })
            }
          >{t`Ask again`}</button>
        </p>
      )}
    </>
  );
}
