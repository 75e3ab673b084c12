import { plural } from '@teal/i18n';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useEditor, useSheet } from '../drafts/Editor';
import { type FormProblem, isMended, keyOfSpot, reveal } from '../drafts/problems';
import { Notice } from '../page/Notice';
import classes from './Saving.module.css';

function Item({ problem }: { problem: FormProblem }): ReactNode {
  const editor = useEditor();
  const mended = useSheet((sheet) => isMended(sheet, problem));
  if (problem.where === '') return <li>{problem.message}</li>;
  const key = keyOfSpot(problem);
  return (
    <li data-mended={mended || undefined}>
      <a
        href={`#${editor.elementId(key)}`}
        onClick={(event) => {
          event.preventDefault();
          flushSync(() => editor.update((sheet) => reveal(sheet, problem)));
          editor.focus(key);
        }}
      >
        {problem.where}
      </a>
      : {problem.message}
    </li>
  );
}

/** A mended problem is struck out and keeps its line, so that the form does not move under the typing. */
export function ErrorSummary({ problems }: { problems: readonly FormProblem[] }): ReactNode {
  return (
    <Notice tone="danger">
      <strong>
        {plural(
          problems.length,
          'Nothing was saved. Correct {n} error and save again.',
          'Nothing was saved. Correct {n} errors and save again.',
        )}
      </strong>
      <ul className={classes.problems}>
        {problems.map((problem, index) => (
          <Item key={index} problem={problem} />
        ))}
      </ul>
    </Notice>
  );
}
