import { useMutation } from '@tanstack/react-query';
import type { FieldDescription, ModelDescription, RowDetail, Wire } from '@teal/contracts';
import { useRef, useState } from 'react';
import { ApiError, fieldError } from '../api/ApiError';
import { idempotencyKey } from '../api/idempotencyKey';
import { modelPath, rowPath } from '../api/paths';
import { forgetRows } from '../api/queryClient';
import { request } from '../api/request';
import { type Entry, toEntry } from '../widgets/entry';
import {
  changesOf,
  type Draft,
  draftOfNewRow,
  draftOfRow,
  type LinkChanges,
  withEntry,
  withLinks,
} from './draft';

const NO_ATTEMPT = { body: '', key: '' };

export interface RowForm {
  model: ModelDescription;
  /** Undefined while adding. */
  row: RowDetail | undefined;
  fields: readonly FieldDescription[];
  draft: Draft;
  dirty: boolean;
  saving: boolean;
  error: Error | null;
  isReadOnly: (field: { name: string; readOnly: boolean }) => boolean;
  errorOf: (name: string) => string | undefined;
  /** The value that someone else has saved since this form read the field. */
  conflictOf: (name: string) => Wire | undefined;
  set: (field: FieldDescription, entry: Entry | undefined) => void;
  setValues: (values: Record<string, Wire>) => void;
  setLinks: (name: string, changes: LinkChanges) => void;
  resolve: (field: FieldDescription, keep: 'mine' | 'theirs') => void;
  save: (then: (saved: RowDetail) => void) => void;
}

export function useRowForm(model: ModelDescription, row: RowDetail | undefined): RowForm {
  const fields = row
    ? model.fields
    : model.fields.filter((field) => !field.readOnly && !(field.key && field.automatic));
  const [start, setStart] = useState(() =>
    row ? draftOfRow(row) : draftOfNewRow(fields, new URLSearchParams(location.search)),
  );
  const [draft, setDraft] = useState(start);
  const lastAttempt = useRef(NO_ATTEMPT);
  const changes = changesOf(model, draft);

  const saving = useMutation({
    mutationFn: (sent: Draft): Promise<RowDetail> => {
      const { values, was } = changesOf(model, sent);
      // Sending the same again, as after a lost answer, repeats the key and so saves once.
      const body = JSON.stringify([values, was]);
      if (lastAttempt.current.body !== body) lastAttempt.current = { body, key: idempotencyKey() };
      const once = { idempotencyKey: lastAttempt.current.key };
      return row
        ? request<'changeRow'>('PATCH', rowPath(model.key, row.id ?? ''), { ...once, body: { values, was } })
        : request<'addRow'>('POST', `${modelPath(model.key)}/rows`, { ...once, body: { values } });
    },
    onSuccess: (saved) => {
      forgetRows();
      lastAttempt.current = NO_ATTEMPT;
      if (!row) return;
      setStart(draftOfRow(saved));
      setDraft(draftOfRow(saved));
    },
  });
  const { error, variables: sent } = saving;

  function conflictOf(name: string): Wire | undefined {
    const theirs = error instanceof ApiError ? error.conflicts.get(name) : undefined;
    return draft.read.get(name) === theirs ? undefined : theirs;
  }

  /** The answer to a save replaces the draft, so nothing is taken while one is under way. */
  function edit(change: (current: Draft) => Draft): void {
    if (!saving.isPending) setDraft(change);
  }

  function set(field: FieldDescription, entry: Entry | undefined): void {
    edit((current) => withEntry(current, field, entry));
  }

  return {
    model,
    row,
    fields,
    draft,
    dirty: JSON.stringify(changes.values) !== JSON.stringify(changesOf(model, start).values),
    saving: saving.isPending,
    error,
    isReadOnly: ({ name, readOnly }) =>
      row ? !row.permissions.change || row.readOnlyFields.includes(name) : readOnly,
    errorOf: (name) => {
      const editedSince =
        sent?.edits.get(name) !== draft.edits.get(name) || sent?.links.get(name) !== draft.links.get(name);
      return editedSince ? undefined : fieldError(error, name);
    },
    conflictOf,
    set,
    setValues: (values) => {
      for (const [name, value] of Object.entries(values)) {
        const field = fields.find((candidate) => candidate.name === name);
        if (field) set(field, toEntry(field, value));
      }
    },
    setLinks: (name, links) => edit((current) => withLinks(current, name, links)),
    resolve: (field, keep) => {
      const read = new Map(draft.read).set(field.name, conflictOf(field.name) ?? null);
      setDraft(
        withEntry({ ...draft, read }, field, keep === 'mine' ? draft.edits.get(field.name) : undefined),
      );
    },
    save: (then) => {
      if (!saving.isPending) saving.mutate(draft, { onSuccess: then });
    },
  };
}
