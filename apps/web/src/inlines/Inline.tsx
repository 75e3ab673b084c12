import { IconPlus } from '@tabler/icons-react';
import type { InlineContent } from '@teal/contracts';
import { formatNumber, inSentence, t } from '@teal/i18n';
import { memo, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { isInlineTouched } from '../drafts/changes';
import { useEditor, useFold, useInlineDraft, useSheet } from '../drafts/Editor';
import { addRow, hasRoom, nextRowKey } from '../drafts/inlineRows';
import { inlineOf, withFold } from '../drafts/sheet';
import { FoldButton } from '../form/FoldButton';
import { listHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import classes from './Inline.module.css';
import { InlinePager } from './InlinePager';
import { InlineTable } from './InlineTable';
import { StackedRow } from './StackedRow';
import { useInlinePages } from './useInlinePages';

/** There a row takes a line for each field, which is too much for rows that nobody asked for. */
const SMALL_SCREEN = matchMedia('(width < 480px)').matches;

function describeCount({ count: { value, exact }, maxNum }: InlineContent): string {
  return !value || maxNum === 1 ? '' : `${formatNumber(value)}${exact ? '' : '+'}`;
}

interface Props {
  inlineKey: string;
  /** Its row's button names and folds it. */
  headless?: boolean;
}

/** The related rows that are edited on a row's page, at any depth. */
export const Inline = memo(function Inline({ inlineKey, headless = false }: Props): ReactNode {
  const editor = useEditor();
  const inline = useInlineDraft(inlineKey);
  const { description, source } = inline;
  const { automatic, model, filter } = description;
  const closed =
    description.classes.includes('collapse') || (automatic && (!description.content || SMALL_SCREEN));
  const [unfolded, setOpen] = useFold(inlineKey, !closed);
  const open = unfolded || headless;
  const pages = useInlinePages(inline, open);
  const room = useSheet((sheet) => hasRoom(sheet, inlineOf(sheet, inlineKey)));
  const hidesEdits = useSheet((sheet) => !open && isInlineTouched(sheet, inlineOf(sheet, inlineKey)));
  const page = inline.pages.get(inline.offset);
  const content = source?.content;
  const title = content?.maxNum === 1 ? description.label : description.labelPlural;
  const empty = page?.keys.length === 0 && inline.pages.size === 1;

  function add(): void {
    flushSync(() => editor.edit((sheet) => withFold(addRow(sheet, inlineKey), inlineKey, true)));
    editor.focus(nextRowKey(inline));
  }

  const addButton = room && (
    <button type="button" className={classes.add} data-add onClick={add}>
      <IconPlus size={14} aria-hidden />
      {t`Add ${inSentence(description.label)}`}
    </button>
  );
  return (
    <section
      id={editor.elementId(inlineKey)}
      className={[classes.inline, ...description.classes].join(' ')}
      aria-label={title}
      data-automatic={automatic || undefined}
    >
      {(!headless || empty) && (
        <div className={classes.heading}>
          {!headless && (
            <h2>
              <FoldButton open={open} onChange={setOpen}>
                {title}
              </FoldButton>
            </h2>
          )}
          <span className={classes.count}>{open && empty ? t`None` : content && describeCount(content)}</span>
          {hidesEdits && <span className={classes.changed}>{t`Changed`}</span>}
          {open && empty && addButton}
          {model !== null && filter && content?.count.value !== 0 && content?.maxNum !== 1 && (
            <a
              className={classes.list}
              href={listHref(model, new URLSearchParams(filter))}
            >{t`Open as a list`}</a>
          )}
        </div>
      )}
      {open && inline.error && <Notice tone="danger">{inline.error}</Notice>}
      {open && page && source && page.keys.length > 0 && (
        <div className={classes.rows} aria-busy={pages.pending}>
          {description.layout === 'tabular' ? (
            <InlineTable title={title} source={source} keys={page.keys} />
          ) : (
            page.keys.map((key) => (
              <StackedRow key={key} rowKey={key} content={source.content} automatic={automatic} />
            ))
          )}
        </div>
      )}
      {open && !page && !pages.error && <p className={layout.muted}>{t`Loading…`}</p>}
      {open && pages.error && (
        <Notice tone="danger">
          {pages.error.message}{' '}
          <button type="button" className={layout.link} onClick={pages.retry}>{t`Try again`}</button>
        </Notice>
      )}
      {open && page && content && !empty && (
        <div className={classes.foot}>
          {addButton}
          <InlinePager inline={inline} page={page} content={content} onTurn={pages.turnTo} />
        </div>
      )}
    </section>
  );
});
