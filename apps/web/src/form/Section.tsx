import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { useFold } from '../drafts/Editor';
import { RowField } from '../fields/RowField';
import { Markup } from '../markup/Markup';
import { FoldButton } from './FoldButton';
import classes from './Form.module.css';
import type { ShownSection } from './shownSections';

export function Section({
  rowKey,
  shown: { key, section, lines },
}: {
  rowKey: string;
  shown: ShownSection;
}): ReactNode {
  const folds = section.classes.includes('collapse');
  const [open, setOpen] = useFold(key, !folds);
  const title = section.title ?? (folds ? t`More` : undefined);
  const { description, descriptionHtml } = section;
  return (
    <section
      className={[classes.section, ...section.classes].join(' ')}
      aria-label={title && t`${title} section`}
      data-wide={section.classes.includes('wide') || undefined}
    >
      {title && (
        <h2 className={classes.title}>
          {folds ? (
            <FoldButton open={open} onChange={setOpen}>
              {title}
            </FoldButton>
          ) : (
            title
          )}
        </h2>
      )}
      {open && (descriptionHtml ?? description) && (
        <p className={classes.description}>
          {descriptionHtml === undefined ? description : <Markup html={descriptionHtml} insideLink={false} />}
        </p>
      )}
      {open &&
        lines.map((names) => (
          <div key={names.join()} className={classes.line}>
            {names.map((name) => (
              <RowField key={name} rowKey={rowKey} name={name} />
            ))}
          </div>
        ))}
    </section>
  );
}
