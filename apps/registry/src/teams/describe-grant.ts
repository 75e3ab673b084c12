import { type Access, type Actor, grantFault, sameRef, subjectNamed, WHOLE_SITE } from '@teal/access';
import type { StoredGrant } from '@teal/accounts';
import type { GrantDescription } from '@teal/contracts';
import { t, translate } from '@teal/i18n';
import { grantableRights, subjectLabel } from './grantable.js';
import { placementsOf } from './placements.js';

/** With a `holder`, a grant is also faulty where their attributes do not fill its rule in. */
export async function describeGrant(
  access: Access,
  grant: StoredGrant,
  holder?: Actor,
): Promise<GrantDescription> {
  const { id, model: ref, teamId, granteeName, rows, within, grantedBy } = grant;
  const [admin, onSite] = [(await placementsOf(access, ref))[0]?.admin, sameRef(ref, WHOLE_SITE)];
  const labels = await grantableRights(access, admin);
  const fields = (names: readonly string[]): GrantDescription['hidden'] =>
    names.map((name) => {
      const subject = admin && subjectNamed(admin.model, name);
      return subject
        ? { name: subject.name, label: subjectLabel(admin.model, subject) }
        : { name, label: name };
    });
  const gone = onSite ? null : t`Teal no longer shows this table.`;
  return {
    ...{ id, onSite, rows, within, grantedBy },
    model: admin?.key ?? null,
    label: onSite ? t`The whole site` : (translate(admin?.model.labelPlural) ?? `${ref.schema}.${ref.table}`),
    team: teamId === null ? null : { id: teamId, name: granteeName },
    rights: grant.rights.map((name) => ({ name, label: ((admin ?? onSite) && labels.get(name)) || name })),
    hidden: fields(grant.hidden),
    readOnly: fields(grant.readOnly),
    fault: admin ? (grantFault(admin.model, grant, holder) ?? null) : gone,
  };
}

export function describeGrants(
  access: Access,
  grants: readonly StoredGrant[],
  holder?: Actor,
): Promise<GrantDescription[]> {
  return Promise.all(grants.map((grant) => describeGrant(access, grant, holder)));
}
