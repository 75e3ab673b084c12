const TAG = /<[a-z](?:"[^"]*"|'[^']*'|[^'">])*>/gi;
const QUOTED_OR_NAME = /"[^"]*"|'[^']*'|(?<=[\s"'/])(?:style(?=[\s=/>])|on[a-z]+(?=\s*=))/gi;

/** Renames styles and event handlers, since merely parsing one is reported as a breach of the CSP. */
export function hideStyles(html: string): string {
  return html
    .replace(/(?<=<\/?)style(?=[\s/>])/gi, 'noembed')
    .replace(TAG, (tag) =>
      tag.replace(QUOTED_OR_NAME, (match) => (/^["']/.test(match) ? match : `data-${match.toLowerCase()}`)),
    );
}
