import type { KeyboardEvent, ReactNode } from 'react';
import { type Editor, EditorContext } from '../drafts/Editor';
import { RowField } from '../fields/RowField';
import classes from './Editable.module.css';

interface Props {
  editor: Editor;
  rowKey: string;
  name: string;
  onEnter: () => void;
}

export function ListCell({ editor, rowKey, name, onEnter }: Props): ReactNode {
  function saveOnEnter({ key, target, currentTarget, defaultPrevented, nativeEvent }: KeyboardEvent): void {
    if (key !== 'Enter' || defaultPrevented || nativeEvent.isComposing) return;
    if (target instanceof HTMLInputElement && currentTarget.contains(target)) onEnter();
  }

  return (
    <div className={classes.cell} onKeyDown={saveOnEnter}>
      <EditorContext value={editor}>
        <RowField rowKey={rowKey} name={name} cell />
      </EditorContext>
    </div>
  );
}
