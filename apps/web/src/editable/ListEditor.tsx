import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { BodyOf, ModelDescription, ResponseOf } from '@teal/contracts';
import { countOf, t } from '@teal/i18n';
import { type ReactNode, startTransition, useEffect, useMemo, useRef, useState } from 'react';
import { own } from '../api/own';
import { modelPath } from '../api/paths';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { Editor, EditorContext, useSelected } from '../drafts/Editor';
import { isEditable } from '../drafts/rowDraft';
import { EMPTY_SHEET } from '../drafts/sheet';
import { isTrash } from '../list/listParams';
import type { ListedPage } from '../list/rowsQuery';
import { usePainted } from '../list/usePainted';
import { LeaveWarning } from '../navigation/LeaveWarning';
import layout from '../page/layout.module.css';
import { toast } from '../page/toast';
import { showMessages } from '../saving/outcome';
import { SaveFailure } from '../saving/SaveFailure';
import { useSaveKeys } from '../saving/useSaveKeys';
import { useSaving } from '../saving/useSaving';
import type { CellEditor } from './CellEditors';
import classes from './Editable.module.css';
import { ListCell } from './ListCell';
import { changedRows, listChanges, listRowKey, withListForms, withoutEdits } from './listSheet';

interface Props {
  model: ModelDescription;
  page: ListedPage;
  onCells: (cells: { editorOf: CellEditor }) => void;
}

/** The edits made in a list, which outlast its paging, sorting and filtering, and the bar that saves them. */
export default function ListEditor({ model, page, onCells }: Props): ReactNode {
  const [editor] = useState(() => new Editor(EMPTY_SHEET));
  const saving = useSaving<BodyOf<'changeRows'>, ResponseOf<'changeRows'>>(editor);
  const painted = usePainted(usePainted(page)) === page;
  const ids = useMemo(() => (isTrash(page.query) ? [] : page.rows.flatMap(({ id }) => id ?? [])), [page]);
  // The cells' values are in the key so that rows which the list reads anew get new inputs too.
  const shown = page.rows.map(({ values }) => model.list.editable.map((name) => own(values, name)));
  const forms = useQuery({
    queryKey: ['rows', model.key, 'list-forms', ids, shown],
    queryFn: ({ signal }) =>
      request<'getListForms'>('POST', `${modelPath(model.key)}/list-forms`, { body: { ids }, signal }),
    enabled: painted && ids.length > 0,
    gcTime: 0,
  });

  const changed = useSelected(editor, (sheet) => changedRows(sheet).length);
  const elsewhere = useSelected(
    editor,
    (sheet) => changedRows(sheet).filter(({ row }) => !ids.includes(row.id ?? '')).length,
  );

  function save(): void {
    if (changed === 0) return;
    saving.save({
      prepare: listChanges,
      send: (options) => request<'changeRows'>('PATCH', `${modelPath(model.key)}/rows`, options),
      then: async (answer) => {
        const { data } = await forms.refetch();
        editor.update((sheet) =>
          data ? withListForms(withoutEdits(sheet), model.key, data) : withoutEdits(sheet),
        );
        void queryClient.invalidateQueries({
          queryKey: ['rows', model.key],
          predicate: ({ queryKey }) => queryKey[2] !== 'list-forms',
        });
        toast(
          answer.changed > 0
            ? t`Saved ${countOf(answer.changed, model)}.`
            : t`There were no changes to save.`,
        );
        showMessages(answer);
      },
    });
  }
  useSaveKeys(save, save);
  const saveButton = useRef<HTMLButtonElement>(null);
  if (changed === 0 && saving.failure) saving.forgetFailure();

  useEffect(() => {
    const answer = forms.data;
    if (!answer) return;
    editor.update((sheet) => withListForms(sheet, model.key, answer));
    const fieldsById = new Map(answer.rows.map(({ id, form }) => [id, answer.forms[form]?.fields]));
    const editorOf: CellEditor = ({ id }, column) => {
      const field = fieldsById.get(id)?.find((each) => each.column === column);
      if (id === null || !field || !isEditable(field)) return null;
      return (
        <ListCell
          key={id}
          editor={editor}
          rowKey={listRowKey(id)}
          name={field.name}
          onEnter={() => saveButton.current?.click()}
        />
      );
    };
    startTransition(() => onCells({ editorOf }));
  }, [editor, forms.data, model.key, onCells]);

  return (
    <EditorContext value={editor}>
      {forms.error && (
        <p className={classes.bar} role="status">
          <span>
            {t`These rows cannot be edited just now.`} {forms.error.message}{' '}
            <button className={layout.link} onClick={() => void forms.refetch()}>{t`Try again`}</button>
          </span>
        </p>
      )}
      {changed > 0 && (
        <section className={classes.bar} aria-label={t`Unsaved changes`}>
          {saving.failure && (
            <div className={classes.failure}>
              <SaveFailure failure={saving.failure} />
            </div>
          )}
          <div className={layout.row}>
            <Button ref={saveButton} loading={saving.pending} onClick={save}>{t`Save`}</Button>
            <Button variant="default" onClick={() => editor.edit(withoutEdits)}>{t`Discard`}</Button>
            <span role="status">
              {elsewhere > 0
                ? t`${countOf(changed, model)} changed, ${elsewhere} not on this page`
                : t`${countOf(changed, model)} changed`}
            </span>
          </div>
        </section>
      )}
      <LeaveWarning when={changed > 0} outlastsQuery />
    </EditorContext>
  );
}
