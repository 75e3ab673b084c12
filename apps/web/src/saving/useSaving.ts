import { useRef, useState } from 'react';
import { ApiError } from '../api/ApiError';
import { idempotencyKey } from '../api/idempotencyKey';
import { forgetRows } from '../api/queryClient';
import type { SentRows } from '../drafts/changes';
import type { Editor } from '../drafts/Editor';
import { type Conflict, conflictsOf, type FormProblem, problemsOf, withProblems } from '../drafts/problems';
import type { Sheet } from '../drafts/sheet';
import { toast } from '../page/toast';
import { inputSettled } from './awaited';

export interface Attempt<Body, Answer> {
  /** Makes the request's body, noting the rows that are in it. */
  prepare: (sheet: Sheet, sent: SentRows) => Body;
  send: (options: { body: Body; idempotencyKey: string }) => Promise<Answer>;
  /** The sheet takes no input until this has ended. */
  then: (answer: Answer) => void | Promise<void>;
}

export interface Failure {
  error: Error;
  problems: readonly FormProblem[];
  conflicts: readonly Conflict[];
  retry: () => void;
}

export interface Saving {
  pending: boolean;
  failure: Failure | undefined;
  forgetFailure: () => void;
  save: <Body, Answer>(attempt: Attempt<Body, Answer>) => void;
}

/** Sends a sheet's changes once, and puts what the server refuses on the fields that it is about. */
export function useSaving(editor: Editor): Saving {
  const [pending, setPending] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  const last = useRef<{ body: string; key: string }>(undefined);
  const busy = useRef(false);

  async function run<Body, Answer>(attempt: Attempt<Body, Answer>): Promise<void> {
    const settled = inputSettled();
    if (settled && !(await settled))
      return toast('Not saved, because a field could not take its value.', 'red');
    editor.freeze(true);
    const sent: SentRows = new Map();
    const body = attempt.prepare(editor.get(), sent);
    // Sending the same again, as after a lost answer, repeats the key and so saves once.
    const text = JSON.stringify(body);
    if (last.current?.body !== text) last.current = { body: text, key: idempotencyKey() };

    let answer: Answer;
    try {
      answer = await attempt.send({ body, idempotencyKey: last.current.key });
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      const problems = problemsOf(editor.get(), sent, error.errors);
      const conflicts = conflictsOf(editor.get(), sent, error.conflicts);
      editor.update((sheet) => withProblems(sheet, problems));
      setFailure({ error, problems, conflicts, retry: () => save(attempt) });
      return;
    }
    last.current = undefined;
    forgetRows();
    setFailure(undefined);
    await attempt.then(answer);
  }

  function save<Body, Answer>(attempt: Attempt<Body, Answer>): void {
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
