import { Loader, Modal } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import { type KeyboardEvent, type MouseEvent, type ReactNode, useId, useState } from 'react';
import { flushSync } from 'react-dom';
import { navigate } from '../navigation/router';
import { useReturnFocus } from '../page/useReturnFocus';
import type { Command } from './command';
import { overlay } from './overlay';
import classes from './Palette.module.css';
import { useFoundCommands } from './useFoundCommands';
import { useLocalCommands } from './useLocalCommands';

function reveal(option: HTMLElement | null): void {
  option?.scrollIntoView({ block: 'nearest' });
}

function run({ target }: Command, { ctrlKey, metaKey }: KeyboardEvent | MouseEvent): void {
  if (typeof target === 'string' && (ctrlKey || metaKey)) return void open(target);
  // The focus is back on the page before the command moves it on.
  flushSync(() => overlay.set(undefined));
  if (typeof target === 'string') navigate(target);
  else target();
}

export default function Palette({ current }: { current: string | undefined }): ReactNode {
  useReturnFocus();
  const listId = useId();
  const [text, setText] = useState('');
  const [chosenId, choose] = useState<string>();
  const found = useFoundCommands(text, current);
  const groups = [...useLocalCommands(text, current), ...found.groups].filter(
    ({ commands }) => commands.length > 0,
  );
  const all = groups.flatMap(({ commands }) => commands);
  const place = Math.max(
    0,
    all.findIndex(({ id }) => id === chosenId),
  );
  const chosen = all[place];

  function onKeyDown(event: KeyboardEvent): void {
    if (!chosen || event.nativeEvent.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: all.length - 1 }[event.key];
    if (step !== undefined) choose(all[(place + step) % all.length]?.id);
    else if (event.key === 'Enter') run(chosen, event);
    else return;
    event.preventDefault();
  }

  return (
    <Modal.Root
      opened
      size={600}
      radius={10}
      xOffset={8}
      yOffset="12dvh"
      lockScroll={false}
      returnFocus={false}
      onClose={() => overlay.set(undefined)}
    >
      <Modal.Overlay backgroundOpacity={0.4} />
      <Modal.Content classNames={{ content: classes.palette }} aria-label={t`Search and commands`}>
        <div className={classes.input}>
          <IconSearch size={16} aria-hidden />
          <input
            autoFocus
            data-autofocus
            role="combobox"
            aria-label={t`Search and commands`}
            aria-autocomplete="list"
            aria-expanded={all.length > 0}
            aria-controls={listId}
            aria-activedescendant={chosen && `${listId}-${place}`}
            placeholder={t`Find a model, a row, a view or an action`}
            autoComplete="off"
            spellCheck={false}
            maxLength={200}
            value={text}
            onChange={({ target }) => {
              setText(target.value);
              choose(undefined);
            }}
            onKeyDown={onKeyDown}
          />
          {found.searching && <Loader size={14} color="var(--ink-muted)" aria-hidden />}
        </div>
        <div
          id={listId}
          className={classes.list}
          role="listbox"
          aria-label={t`Results`}
          hidden={all.length === 0}
        >
          {groups.map(({ heading, commands }) => (
            <div key={heading} role="group" aria-label={heading}>
              <div className={classes.heading} aria-hidden>
                {heading}
              </div>
              {commands.map((command) => (
                <div
                  key={command.id}
                  ref={command === chosen ? reveal : undefined}
                  id={`${listId}-${all.indexOf(command)}`}
                  className={classes.option}
                  role="option"
                  aria-selected={command === chosen}
                  onPointerMove={() => choose(command.id)}
                  onMouseDown={(event) => event.preventDefault()}
                  onClick={(event) => run(command, event)}
                >
                  <command.icon size={16} aria-hidden />
                  <span>{command.label}</span> {command.detail && <small>{command.detail}</small>}
                </div>
              ))}
            </div>
          ))}
        </div>
        <p className={classes.status} role="status">
          {found.error
            ? t`Rows and views could not be searched. ${found.error.message}`
            : all.length === 0 && (found.searching ? t`Searching…` : t`Nothing matches.`)}
        </p>
      </Modal.Content>
    </Modal.Root>
  );
}
