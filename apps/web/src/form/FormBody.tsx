import type { ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useEffect } from 'react';
import { useEditor, useRowDraft } from '../drafts/Editor';
import { inlineOf, ROOT } from '../drafts/sheet';
import { Inline } from '../inlines/Inline';
import { Notice } from '../page/Notice';
import { SaveFailure } from '../saving/SaveFailure';
import type { Failure } from '../saving/useSaving';
import { Slot } from '../slots/Slot';
import classes from './Form.module.css';
import { Section } from './Section';
import { shownSections } from './shownSections';

interface Props {
  model: ModelDescription;
  editable: boolean;
  failure: Failure | undefined;
  /** The first input takes the focus. */
  focused: boolean;
  /** It stands beside the sections, as far as the first wide one. */
  aside?: ReactNode;
}

export function FormBody({ model, editable, failure, focused, aside }: Props): ReactNode {
  const editor = useEditor();
  const draft = useRowDraft(ROOT);
  useEffect(() => {
    if (!focused) return;
    editor.focus(ROOT);
    // A dialog moves the focus too, and may do so after this.
    document.activeElement?.setAttribute('data-autofocus', '');
  }, [editor, focused]);

  const sections = shownSections(draft);
  const firstWide = sections.findIndex(({ section }) => section.classes.includes('wide'));
  const elements = sections.map((shown) => <Section key={shown.key} rowKey={ROOT} shown={shown} />);
  const rest = firstWide < 0 ? [] : elements.splice(firstWide);
  return (
    <div className={classes.scroller}>
      <div id={editor.elementId(ROOT)} className={classes.columns}>
        <div className={classes.lead}>
          {!editable && (
            <Notice>{model.readOnlyReason ?? t`You may view this row but not change it.`}</Notice>
          )}
          {failure && <SaveFailure failure={failure} />}
          <Slot name="formFields" with={{ model, row: draft.row }}>
            {elements}
          </Slot>
        </div>
        <div className={classes.rest}>
          {rest}
          {draft.inlines.map((key) => (
            <Slot
              key={key}
              name="inline"
              with={{ model, name: inlineOf(editor.get(), key).description.name }}
            >
              <Inline inlineKey={key} />
            </Slot>
          ))}
        </div>
        {aside}
      </div>
    </div>
  );
}
