import { Switch } from '@mantine/core';
import type { ReactNode } from 'react';
import { Dialog } from '../page/Dialog';
import dialog from '../page/Dialog.module.css';
import { modifierName, overlay } from '../palette/overlay';
import classes from './Shortcuts.module.css';
import { hasSingleKeys, setSingleKeys } from './useSingleKeys';

function shortcuts(mod: string): Record<string, [does: string, ...keys: string[]][]> {
  return {
    Anywhere: [
      ['Find a model, a row, a view or an action', `${mod} K`],
      ['Go home', 'G', 'H'],
      ['Go to the jobs', 'G', 'J'],
      ['Go to the audit log', 'G', 'L'],
      ['Show these shortcuts', '?'],
    ],
    'In a list': [
      ['Search', '/'],
      ['Add a row', 'N'],
      ['Move between rows', '↑ ↓'],
      ['Tick a range', 'Shift ↑ ↓'],
      ['Open the actions for the ticked rows', 'A'],
      ['Clear the ticks', 'Esc'],
    ],
    'In a form': [
      ['Save', `${mod} Enter`],
      ['Save and keep editing', `${mod} S`],
      ['Move an inline row, from its handle', '↑ ↓'],
    ],
  };
}

export default function ShortcutSheet(): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" width={480} onClose={() => overlay.set(undefined)}>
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
          label="Use the shortcuts that are plain letters or signs"
          defaultChecked={hasSingleKeys()}
          onChange={({ target }) => setSingleKeys(target.checked)}
        />
      </div>
    </Dialog>
  );
}
