import type { Access } from '@teal/access';
import type { Approval } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { humanize } from '@teal/model';
import type { ModelAdmin } from '@teal/site';
import type { Params } from '../bulk-action.js';
import { enabledActions } from '../offered-actions.js';

export interface ShownParams {
  readonly params: Approval['params'];
  /** One stands for a field that the person may not see on every row that they see. */
  readonly withheld: boolean;
}

/** An action's parameters as one person may see them. A parameter named like a field is taken to be its new value. */
export async function showParams(
  access: Access,
  admin: ModelAdmin,
  action: string,
  given: Params,
): Promise<ShownParams> {
  const declared = (await enabledActions(access, admin)).find(({ name }) => name === action)?.settings.params;
  const params: Approval['params'] = [];
  let withheld = false;
  for (const [name, value] of Object.entries(given)) {
    const [param, field] = [declared?.[name], admin.model.fields.get(name)];
    const barred = field !== undefined && !field.secret && !access.grants(admin).alwaysShows(field);
    // Without the declaration there is no telling whether it is a password.
    const hidden = barred || !param || param.widget === 'password' || field?.secret === true;
    const choice = param?.choices?.find((each) => typeof each !== 'string' && each.value === value);
    const shown =
      typeof choice === 'object' ? translate(choice.label) : (value as Approval['params'][number]['value']);
    params.push({
      name,
      label: translate(param?.label ?? humanize(name)),
      value: hidden ? null : shown,
      hidden,
    });
    withheld ||= barred || !param;
  }
  return { params, withheld };
}
