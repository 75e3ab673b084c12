import { Switch } from '@mantine/core';
import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { Dialog } from '../page/Dialog';
import dialog from '../page/Dialog.module.css';
import { modifierName, overlay } from '../palette/overlay';
import classes from './Shortcuts.module.css';
import { hasSingleKeys, setSingleKeys } from './useSingleKeys';

function shortcuts(mod: string): Record<string, [does: string, ...keys: string[]][]> {
  return {
    [t`Anywhere`]: [
      [t`Find a model, a row, a view or an action`, `${mod} K`],
      [t`Go home`, 'G', 'H'],
      [t`Go to the jobs`, 'G', 'J'],
      [t`Go to the audit log`, 'G', 'L'],
      [t`Show these shortcuts`, '?'],
    ],
    [t`In a list`]: [
      [t`Search`, '/'],
      [t`Add a row`, 'N'],
      [t`Move between rows`, '↑ ↓'],
      [t`Tick a range`, `${tAs('key')`Shift`} ↑ ↓`],
      [t`Open the actions for the ticked rows`, 'A'],
      [t`Clear the ticks`, tAs('key')`Esc`],
    ],
    [t`In a form`]: [
      [t`Save`, `${mod} ${tAs('key')`Enter`}`],
      [t`Save and keep editing`, `${mod} S`],
      [t`Move an inline row, from its handle`, '↑ ↓'],
    ],
  };
}

export default function ShortcutSheet(): ReactNode {
  return (
    <Dialog title={t`Keyboard shortcuts`} width={480} onClose={() => overlay.set(undefined)}>
      <div className={dialog.body}>
        {Object.entries(shortcuts(modifierName())).map(([heading, lines]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <dl className={classes.keys}>
              {lines.map(([does, ...keys]) => (
                <div key={does}>
                  <dt>{does}</dt>
                  <dd>
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
        <Switch
          label={t`Use the shortcuts that are plain letters or signs`}
          defaultChecked={hasSingleKeys()}
          onChange={({ target }) => setSingleKeys(target.checked)}
        />
      </div>
    </Dialog>
  );
}
