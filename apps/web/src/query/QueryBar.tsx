import { Button } from '@mantine/core';
import { IconHelpCircle } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import { type ReactNode, useId, useRef, useState } from 'react';
import type { List } from '../list/useList';
import { onSubmit } from '../page/onSubmit';
import { PanelButton } from '../page/PanelButton';
import classes from './QueryBar.module.css';
import { Suggestions } from './Suggestions';
import { SyntaxHelp } from './SyntaxHelp';
import { useQueryInput } from './useQueryInput';

interface Props {
  modelKey: string;
  list: List;
  /** Whether the input takes the focus when it appears. */
  focused: boolean;
}

export default function QueryBar({ modelKey, list, focused }: Props): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [scrolled, setScrolled] = useState(0);
  const { text, suggestions, active, mistake, accept, run, handlers } = useQueryInput(modelKey, list, input);
  return (
    <div className={classes.bar}>
      <form className={classes.form} onSubmit={onSubmit(run)}>
        <div className={classes.field}>
          {mistake && (
            <div className={classes.marks} aria-hidden>
              <span style={{ marginLeft: -scrolled }}>{text.slice(0, mistake.from)}</span>
              <mark>{text.slice(mistake.from, mistake.to) || ' '}</mark>
            </div>
          )}
          <input
            {...handlers}
            ref={input}
            className={classes.input}
            role="combobox"
            aria-label={t`Query`}
            aria-autocomplete="list"
            aria-expanded={suggestions.length > 0}
            aria-controls={id}
            aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
            aria-invalid={mistake !== undefined}
            aria-describedby={mistake && `${id}-mistake`}
            // eslint-disable-next-line teal/translated -- the query language
            placeholder='field = "value" and other > 10'
            autoFocus={focused}
            autoComplete="off"
            autoCapitalize="off"
            spellCheck={false}
            value={text}
            onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollLeft)}
          />
          <Suggestions id={id} suggestions={suggestions} active={active} accept={accept} />
        </div>
        <Button type="submit" variant="default">{t`Run`}</Button>
      </form>
      <PanelButton icon={IconHelpCircle} label={t`Syntax`} width={440}>
        {() => <SyntaxHelp />}
      </PanelButton>
      {mistake && (
        <p id={`${id}-mistake`} className={classes.mistake} role="alert">
          {mistake.message}
        </p>
      )}
    </div>
  );
}
