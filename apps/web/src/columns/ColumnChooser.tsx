import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import type { ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import type { List } from '../list/useList';
import panel from '../page/panel.module.css';
import { useColumnChoice } from './useColumnChoice';

const MOVES = [
  { step: -1, describe: (label: string): string => t`Move ${label} up`, Glyph: IconArrowUp },
  { step: 1, describe: (label: string): string => t`Move ${label} down`, Glyph: IconArrowDown },
];

export default function ColumnChooser({ model, list }: { model: ModelDescription; list: List }): ReactNode {
  const { order, shown, toggle, move, reset } = useColumnChoice(model.list.columns, list);
  const [dragged, setDragged] = useState<string>();
  return (
    <>
      <ul className={panel.tall}>
        {order.map(({ name, label }) => {
          const place = shown.indexOf(name);
          return (
            <li
              key={name}
              className={panel.item}
              draggable={place >= 0}
              onDragStart={() => setDragged(name)}
              onDragEnd={() => setDragged(undefined)}
              onDragOver={(event) => event.preventDefault()}
              onDrop={() => dragged !== undefined && move(dragged, name)}
            >
              <label className={panel.option}>
                <input
                  type="checkbox"
                  checked={place >= 0}
                  disabled={place >= 0 && shown.length === 1}
                  onChange={() => toggle(name)}
                />
                {label}
              </label>
              {place >= 0 &&
                MOVES.map(({ step, describe, Glyph }) => (
                  <button
                    key={step}
                    className={panel.tool}
                    aria-label={describe(label)}
                    aria-disabled={shown[place + step] === undefined}
                    onClick={() => move(name, shown[place + step])}
                  >
                    <Glyph size={14} aria-hidden />
                  </button>
                ))}
            </li>
          );
        })}
      </ul>
      <div className={panel.section}>
        <button
          className={panel.option}
          aria-disabled={list.columns.length === 0}
          onClick={reset}
        >{t`Reset columns`}</button>
      </div>
    </>
  );
}
