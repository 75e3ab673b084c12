import { Input } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rightName, rightOn } from '../grants/rightName';
import { groupModels } from '../models/groupModels';
import layout from '../page/layout.module.css';
import { canHold, type Grantable, type Grants, type Right, RIGHTS, withRight } from './grants';
import classes from './People.module.css';

interface Props {
  models: readonly Grantable[];
  grants: Grants;
  onChange: (grants: Grants) => void;
}

export function GrantsMatrix({ models, grants, onChange }: Props): ReactNode {
  const [filter, setFilter] = useInputState('');
  const apps = groupModels(models, filter);
  const shown = apps.flatMap((app) => app.models);

  /** One checkbox for a right on one model or on many. */
  function box(covered: readonly Grantable[], right: Right, name: string): ReactNode {
    const able = covered.filter((model) => canHold(model, right));
    const held = able.filter(({ key }) => grants.get(key)?.includes(right)).length;
    if (able.length === 0) return null;
    return (
      <input
        type="checkbox"
        aria-label={rightOn(right, name)}
        checked={held === able.length}
        ref={(input) => {
          if (input) input.indeterminate = held > 0 && held < able.length;
        }}
        onChange={({ target }) => onChange(withRight(grants, able, right, target.checked))}
      />
    );
  }

  function cells(covered: readonly Grantable[], name: string): ReactNode {
    return RIGHTS.map((right) => <td key={right}>{box(covered, right, name)}</td>);
  }

  return (
    <>
      <Input
        aria-label={t`Filter models`}
        placeholder={t`Filter models`}
        leftSection={<IconSearch size={14} />}
        value={filter}
        onChange={setFilter}
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
      <div className={classes.frame}>
        <table className={classes.matrix}>
          <thead>
            <tr>
              <th>{t`Model`}</th>
              {RIGHTS.map((right) => (
                <th key={right}>
                  <label>
                    {rightName(right)}
                    {box(shown, right, tAs('models')`all shown`)}
                  </label>
                </th>
              ))}
            </tr>
          </thead>
          {apps.map((app) => (
            <tbody key={app.label}>
              <tr className={classes.app}>
                <th scope="rowgroup">{app.label}</th>
                {cells(app.models, tAs('models')`all in ${app.label}`)}
              </tr>
              {app.models.map((model) => (
                <tr key={model.key} className={classes.model}>
                  <th scope="row" title={model.key}>
                    {model.labelPlural}
                  </th>
                  {cells([model], model.labelPlural)}
                </tr>
              ))}
            </tbody>
          ))}
        </table>
      </div>
      {shown.length === 0 && <p className={layout.muted}>{t`No model matches.`}</p>}
    </>
  );
}
