import type { Choice, Link } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rowLabel } from '../models/wording';
import layout from '../page/layout.module.css';
import type { ChoiceSource } from '../pickers/useChoices';
import { usePagedChoices } from '../pickers/usePagedChoices';
import { RadioWidget } from '../widgets/RadioWidget';
import type { WidgetProps } from '../widgets/WidgetProps';

interface Props extends WidgetProps {
  source: ChoiceSource;
  value: string | undefined;
  /** The row that is pointed at, which may not be among the choices. */
  link: Link | undefined;
  onPick: (choice: Choice) => void;
}

export function RowRadios({ source, value, link, onPick, ...widget }: Props): ReactNode {
  const { choices, note, fetchMore } = usePagedChoices(source, { limit: 50 });
  const options = choices.map((choice) => ({ value: choice.value, label: rowLabel(choice) }));
  if (link && value !== undefined && !choices.some((choice) => choice.value === value))
    options.unshift({ value, label: rowLabel(link) });
  return (
    <div>
      <RadioWidget
        {...widget}
        shape={{ widget: 'choice', control: widget.shape.control, options }}
        entry={value}
        onChange={(next) => {
          const choice = choices.find((each) => each.value === next);
          if (choice) onPick(choice);
          else widget.onChange(next);
        }}
      />
      {note && <p className={layout.muted}>{note}</p>}
      {fetchMore && <button type="button" className={layout.link} onClick={fetchMore}>{t`Show more`}</button>}
    </div>
  );
}
