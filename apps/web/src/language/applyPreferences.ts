import type { Session } from '@teal/contracts';
import { currentTexts, LANGUAGE_COOKIE } from '@teal/i18n';
import { basePath } from '../navigation/basePath';
import { setZone } from '../values/localTime';

const YEAR_SECONDS = 365 * 24 * 3600;
let applied = false;

function chosenLanguage(): string | null {
  return new RegExp(`(?:^|; )${LANGUAGE_COOKIE}=([^;]+)`).exec(document.cookie)?.[1] ?? null;
}

export function chooseLanguage(language: string | null): void {
  const life = language === null ? 0 : YEAR_SECONDS;
  document.cookie = `${LANGUAGE_COOKIE}=${language ?? ''}; path=${basePath() || '/'}; max-age=${life}; samesite=lax`;
}

/** Makes the account's choices this browser's. Texts are fixed as a page loads, so another language loads it again. */
export function applyPreferences({ user, preferences }: Session): void {
  // Once for a page, as an open form holds its times in the zone that it began with.
  if (!user || applied) return;
  applied = true;
  const { language = null, timeZone = null } = preferences ?? {};
  setZone(timeZone);
  if (chosenLanguage() === language) return;
  chooseLanguage(language);
  // A browser that refuses the cookie must not reload for ever.
  if (chosenLanguage() === language && language !== currentTexts().language) location.reload();
}
