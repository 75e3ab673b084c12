import { Controller, Inject } from '@nestjs/common';
import { setPreferences } from '@teal/accounts';
import { anyOf, t } from '@teal/i18n';
import { type Database, FieldErrors } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';

/** An offset would not follow the clocks' changes, and PostgreSQL reads its sign the other way round. */
function isZone(name: string): boolean {
  try {
    return /^[A-Z]/.test(new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone);
  } catch {
    return false;
  }
}

@Controller()
export class PreferencesController {
  constructor(@Inject(STATE) private readonly state: Database) {}

  @Handles('setPreferences')
  async set({ access, author, body }: Call<'setPreferences'>): Answer<'setPreferences'> {
    const { offered } = access.sharedSite.languages;
    const errors = new FieldErrors();
    if (body.language !== null && !offered.includes(body.language))
      errors.add('language', t`Choose ${anyOf(offered)}.`);
    if (body.timeZone !== null && !isZone(body.timeZone))
      errors.add('timeZone', t`Give the name of a time zone, such as Europe/Berlin.`);
    errors.throwIfAny();
    await this.state.write((session) => setPreferences(session, author, access.actor, body));
  }
}
