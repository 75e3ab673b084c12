/** PostgreSQL keeps this many bytes of an `application_name`, and only printable ASCII. */
const LONGEST = 63;

/** What a connection says of itself, in words such as `release=v41`. */
export interface ApplicationName {
  readonly release: string | undefined;
  /** The last migration that the release knows. */
  readonly schema: string | undefined;
  readonly lease: string | undefined;
}

export function readApplicationName(text: string): ApplicationName {
  const word = (name: string): string | undefined => new RegExp(`(?:^| )${name}=(\\S+)`).exec(text)?.[1];
  return { release: word('release'), schema: word('schema'), lease: word('lease') };
}

/** The application's own name comes last, where the limit cuts first. */
export function writeApplicationName(lease: string, release: string, own: string): string {
  const kept = own.replace(/(^| )(lease|release|schema)=\S*/g, '').trim();
  return `lease=${lease} release=${release.replaceAll(' ', '_')} ${kept}`
    .replace(/[^ -~]/g, '?')
    .slice(0, LONGEST)
    .trim();
}
