let cached: string | undefined;

/** The path that the portal is served under: '' or, for example, '/admin'. */
export function basePath(): string {
  return (cached ??= document.querySelector<HTMLMetaElement>('meta[name="teal-base"]')?.content ?? '');
}
