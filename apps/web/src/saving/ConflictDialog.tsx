import { Button } from '@mantine/core';
import type { Wire } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useId, useState } from 'react';
import { useEditor, useRowDraft } from '../drafts/Editor';
import type { Conflict } from '../drafts/problems';
import { entryOf, withTheirs } from '../drafts/rowDraft';
import { FieldValue } from '../fields/FieldValue';
import { rowLabel } from '../models/wording';
import { Dialog } from '../page/Dialog';
import dialog from '../page/Dialog.module.css';
import { useChosen } from '../pickers/useChoices';
import { toWire } from '../widgets/entry';
import classes from './Saving.module.css';

type Side = 'mine' | 'theirs';

interface ChoiceProps {
  conflict: Conflict;
  first: boolean;
  side: Side | undefined;
  onChoose: (side: Side) => void;
}

function ConflictChoice({ conflict, first, side, onChoose }: ChoiceProps): ReactNode {
  const { field, where, theirs } = conflict;
  const name = useId();
  const draft = useRowDraft(conflict.row);
  const mine = toWire(field, entryOf(draft, field) ?? null);
  const pointers = field.target === undefined ? [] : [mine, theirs].filter((value) => value !== null);
  const targets = useChosen({ ...draft.place, field: field.name }, pointers.map(String));

  function option(own: Side, label: string, value: Wire): ReactNode {
    const target = targets.find((choice) => choice.value === String(value));
    return (
      <label className={classes.side}>
        <input
          type="radio"
          name={name}
          checked={side === own}
          data-autofocus={(first && own === 'mine') || undefined}
          onChange={() => onChoose(own)}
        />
        <span>{label}</span>
        <div>{target ? rowLabel(target) : <FieldValue field={field} value={value} />}</div>
      </label>
    );
  }

  return (
    <fieldset className={classes.conflict}>
      <legend>{where}</legend>
      {option('mine', t`Keep mine`, mine)}
      {option('theirs', t`Take theirs`, theirs)}
    </fieldset>
  );
}

interface Props {
  conflicts: readonly Conflict[];
  onResolved: () => void;
  onClose: () => void;
}

export function ConflictDialog({ conflicts, onResolved, onClose }: Props): ReactNode {
  const editor = useEditor();
  const [sides, setSides] = useState<ReadonlyMap<Conflict, Side>>(new Map());

  function resolve(): void {
    for (const [{ row, field, theirs }, side] of sides)
      editor.editRow(row, (draft) => withTheirs(draft, field, theirs, side === 'mine'));
    onResolved();
  }

  return (
    <Dialog title={t`Someone else changed this too`} width={640} onClose={onClose}>
      <div className={dialog.body}>
        <p>{t`Nothing is saved yet. Choose which value to keep for each field. Your other changes and theirs are all kept.`}</p>
        {conflicts.map((conflict, index) => (
          <ConflictChoice
            key={index}
            conflict={conflict}
            first={index === 0}
            side={sides.get(conflict)}
            onChoose={(side) => setSides(new Map(sides).set(conflict, side))}
          />
        ))}
      </div>
      <div className={dialog.footer}>
        <Button variant="default" onClick={onClose}>{t`Keep editing`}</Button>
        <Button
          disabled={sides.size < conflicts.length}
          onClick={resolve}
        >{t`Save with these values`}</Button>
      </div>
    </Dialog>
  );
}
