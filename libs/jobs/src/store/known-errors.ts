import { t } from '@teal/i18n';

// eslint-disable-next-line teal/translated -- the next try compares it; `errorText` translates it
export const UNEXPLAINED = "Something went wrong; Teal's log has the cause.";
// eslint-disable-next-line teal/translated -- one statement stores it for jobs of every language
export const NOT_DECIDED = 'Nobody decided on it in time.';

/** A job's stored error, for a person. All but these two are stored in the job's language. */
export function errorText(stored: string): string {
  if (stored === UNEXPLAINED) return t`Something went wrong; Teal's log has the cause.`;
  return stored === NOT_DECIDED ? t`Nobody decided on it in time.` : stored;
}
