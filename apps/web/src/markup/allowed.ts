const HERE = 'https://relative.invalid';

function parse(address: string): URL | undefined {
  try {
    return new URL(address, HERE);
  } catch {
    return undefined;
  }
}

export function isAllowedLink(href: string): boolean {
  return ['http:', 'https:', 'mailto:', 'tel:'].includes(parse(href)?.protocol ?? '');
}

export function isAllowedImage(src: string): boolean {
  return /^data:image\//i.test(src) || parse(src)?.origin === HERE;
}

/** A style attribute as React's `style`, less whatever could load something or leave its cell. */
export function allowedStyle(text: string): Record<string, string> {
  const declarations = text.split(';').flatMap((declaration): [string, string][] => {
    const [, property = '', value = ''] = /^\s*([\w-]+)\s*:(.+)$/s.exec(declaration) ?? [];
    const name = property.toLowerCase();
    if (name === '' || name === 'position' || /url\(|image-set\(|\\/i.test(value)) return [];
    const key = name.startsWith('--')
      ? property
      : name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
    return [[key, value.replace(/!important\s*$/i, '').trim()]];
  });
  return Object.fromEntries(declarations);
}
