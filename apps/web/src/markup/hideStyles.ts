const TAG = /<[a-z](?:"[^"]*"|'[^']*'|[^'">])*>/gi;
const QUOTED_OR_STYLE = /"[^"]*"|'[^']*'|(?<=[\s"'/])style(?=[\s=/>])/gi;

/** Renames style attributes and elements, since merely parsing one is reported as a breach of the CSP. */
export function hideStyles(html: string): string {
  return html
    .replace(/(?<=<\/?)style(?=[\s/>])/gi, 'noembed')
    .replace(TAG, (tag) =>
      tag.replace(QUOTED_OR_STYLE, (match) => (/^["']/.test(match) ? match : 'data-style')),
    );
}
