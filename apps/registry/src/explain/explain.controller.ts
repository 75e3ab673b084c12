import { Controller, Inject } from '@nestjs/common';
import { Access, covers, grantsOn, hasRules, holdsOnSite } from '@teal/access';
import { accountById, grantsById, type Holdings, holdingsOf, inEffect } from '@teal/accounts';
import type { AccessOverview, GrantDescription } from '@teal/contracts';
import { t, translate } from '@teal/i18n';
import { columnsOf, rowId, type StoredRow } from '@teal/model';
import { type Database, type Session, TealError } from '@teal/platform';
import { findRow, noSuchRow, rowLabel, selectWhole } from '@teal/rows';
import { all, matching } from '@teal/selection';
import { type Answer, type Call, Handles, STATE } from '@teal/service';
import type { ModelAdmin } from '@teal/site';
import { describeGrants } from '../teams/describe-grant.js';
import { explainFields } from './explain-fields.js';
import { explainRights, type Question } from './explain-rights.js';

interface Person {
  readonly holdings: Holdings;
  readonly access: Access;
  /** Why they hold nothing, whatever their grants. */
  readonly barred?: string;
}

/** The row again, with the marks of another person's grants, and why it does not exist for them if it does not. */
async function asSeenBy(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  seen: StoredRow,
): Promise<Pick<Question, 'row' | 'barred'>> {
  const where = all([matching(columnsOf(admin.model.key), [seen]), await access.queryset(admin)]);
  const [row] = await selectWhole(session, admin, { where, limit: 1 });
  return row ? { row } : { barred: t`The model's getQueryset leaves this row out.` };
}

@Controller()
export class ExplainController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('getAccess')
  async overview({ access: caller, params, query }: Call<'getAccess'>): Answer<'getAccess'> {
    const asker = query.site === undefined ? caller : caller.at(query.site);
    if (!asker) throw new TealError('not-found', t`There is no site "${query.site}".`);
    const { holdings, access, barred } = await this.person(asker, params.id);
    const { id, username, name, superuser, attributes, teams, grants } = holdings;
    const models: AccessOverview['models'] = [];
    for (const admin of barred ? [] : access.site.admins) {
      const held = Object.entries(await access.permissions(admin)).flatMap(([right, has]) =>
        has ? right : [],
      );
      const ruled = !superuser && grantsOn(holdings, admin.model.ref).some(hasRules);
      if (held.length > 0 || ruled)
        models.push({ key: admin.key, label: translate(admin.model.labelPlural), rights: held, ruled });
    }
    return {
      user: { id, username, name },
      standing:
        barred ??
        (superuser ? t`A superuser holds every right. Only hooks in the configuration limit them.` : null),
      attributes: attributes as AccessOverview['attributes'],
      teams: teams.map((team) => ({ id: team.id, name: team.name, admin: team.admin })),
      grants: await this.described(asker, holdings, grants),
      models: models.sort((a, b) => a.label.localeCompare(b.label)),
    };
  }

  @Handles('explainAccess')
  async explain({
    access: asker,
    admin: asked,
    data,
    query,
    signal,
  }: Call<'explainAccess'>): Answer<'explainAccess'> {
    const { holdings, access, barred } = await this.person(asker, query.user ?? asker.actor.id);
    const admin = access.own(asked);
    const { id } = query;
    // Whether a row meets someone's rule tells of its values, so it is only for those who hold as much.
    if (id !== undefined && access !== asker && !covers(asker.actor, holdings))
      throw new TealError(
        'forbidden',
        t`${holdings.username} holds rights that you do not, so you may ask only about whole models.`,
      );

    const read = async (
      session: Session,
      wanted: string,
    ): Promise<[StoredRow, Pick<Question, 'row' | 'barred'>]> => {
      await asker.require(asked, 'view');
      const row = await findRow(session, asker, asked, wanted);
      if (!row) throw noSuchRow(asked);
      await asker.require(asked, 'view', row);
      return [row, await asSeenBy(session, access, admin, row)];
    };
    const [seen, theirs] =
      id === undefined ? [] : await data.read((session) => read(session, id), { signal });
    const question = { access, admin, row: theirs?.row, barred: barred ?? theirs?.barred };

    const matched = question.row && access.grants(admin).on(question.row);
    const grants = await this.described(
      asker,
      holdings,
      holdings.superuser ? [] : grantsOn(holdings, admin.model.ref),
    );
    return {
      label: translate(admin.model.labelPlural),
      row: seen ? { id: rowId(admin.model, seen) ?? '', label: rowLabel(asked, seen) } : null,
      rights: await explainRights(question),
      fields: await explainFields(question),
      grants: grants.map((each) => ({
        ...each,
        matches: matched?.some(({ grant }) => grant.id === each.id) ?? null,
      })),
    };
  }

  private async person(asker: Access, id: string): Promise<Person> {
    const isSelf = id === asker.actor.id;
    if (!isSelf && !holdsOnSite(asker.actor, 'manage-people'))
      throw new TealError(
        'forbidden',
        t`Only someone who manages people may ask what another person can do.`,
      );
    const [{ active }, holdings] = [await accountById(this.state, id), await holdingsOf(this.state, id)];
    const notStaff = holdings.staff ? undefined : t`The account is not staff, so no grant holds.`;
    const access = isSelf ? asker : new Access(asker.sharedSite, inEffect(holdings));
    const keptOut = (await access.enters()) ? undefined : t`This site's entry rule keeps the account out.`;
    return { holdings, access, barred: active ? (notStaff ?? keptOut) : t`The account is switched off.` };
  }

  private async described(
    asker: Access,
    holder: Holdings,
    grants: Holdings['grants'],
  ): Promise<GrantDescription[]> {
    const stored = await grantsById(
      this.state,
      grants.flatMap(({ id }) => id ?? []),
    );
    return describeGrants(asker, stored, holder);
  }
}
