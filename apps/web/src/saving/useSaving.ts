import { t } from '@teal/i18n';
import { useRef, useState } from 'react';
import { ApiError } from '../api/ApiError';
import { forgetRows } from '../api/queryClient';
import type { SentRows } from '../drafts/changes';
import type { Editor } from '../drafts/Editor';
import { type Conflict, conflictsOf, type FormProblem, problemsOf, withProblems } from '../drafts/problems';
import type { Sheet } from '../drafts/sheet';
import { toast } from '../page/toast';
import { inputSettled } from './awaited';
import { SaveSender, type Send } from './SaveSender';

export interface Attempt<Body, Answer> {
  /** Makes the request's body, noting the rows that are in it. */
  prepare: (sheet: Sheet, sent: SentRows) => Body;
  send: Send<Body, Answer>;
  /** The sheet takes no input until this has ended. */
  then: (answer: Answer) => void | Promise<void>;
}

export interface Failure {
  error: Error;
  problems: readonly FormProblem[];
  conflicts: readonly Conflict[];
  retry: () => void;
}

export interface Saving<Body, Answer> {
  pending: boolean;
  failure: Failure | undefined;
  forgetFailure: () => void;
  save: (attempt: Attempt<Body, Answer>) => void;
}

/** Sends a sheet's changes once, and puts what the server refuses on the fields that it is about. */
export function useSaving<Body, Answer>(editor: Editor): Saving<Body, Answer> {
  const [pending, setPending] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  const [sender] = useState(() => new SaveSender<Body, Answer>());
  const busy = useRef(false);

  async function run(attempt: Attempt<Body, Answer>): Promise<void> {
    const settled = inputSettled();
    if (settled && !(await settled))
      return toast(t`Not saved, because a field could not take its value.`, 'red');
    editor.freeze(true);
    const sent: SentRows = new Map();
    const body = attempt.prepare(editor.get(), sent);

    let answer: Answer;
    try {
      answer = await sender.send(body, attempt.send);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      const problems = problemsOf(editor.get(), sent, error.errors);
      const conflicts = conflictsOf(editor.get(), sent, error.conflicts);
      editor.update((sheet) => withProblems(sheet, problems));
      setFailure({ error, problems, conflicts, retry: () => save(attempt) });
      return;
    }
    forgetRows();
    setFailure(undefined);
    await attempt.then(answer);
  }

  function save(attempt: Attempt<Body, Answer>): void {
    if (busy.current) return;
    busy.current = true;
    setPending(true);
    void run(attempt)
      .catch((error: Error) => setFailure({ error, problems: [], conflicts: [], retry: () => save(attempt) }))
      .finally(() => {
        busy.current = false;
        editor.freeze(false);
        setPending(false);
      });
  }

  return { pending, failure, forgetFailure: () => setFailure(undefined), save };
}
