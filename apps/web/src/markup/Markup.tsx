import { createElement, Fragment, type ReactNode } from 'react';
import { allowedStyle, isAllowedImage, isAllowedLink } from './allowed';
import { hideStyles } from './hideStyles';

const INLINE = new Set(
  // eslint-disable-next-line teal/translated -- HTML's tags
  'a abbr b bdi br cite code del em i img ins kbd mark q s samp small span strong sub sup time u var wbr'.split(
    ' ',
  ),
);
/** Other tags give way to their contents, but the contents of these are not for reading. */
// eslint-disable-next-line teal/translated -- HTML's tags
const UNREAD = new Set('script noembed noframes noscript template title iframe object svg math'.split(' '));

function toReact(node: Node, insideLink: boolean): ReactNode {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || UNREAD.has(node.localName)) return null;
  const tag = node.localName;
  const children = Array.from(node.childNodes, (child) => toReact(child, insideLink));
  if (!INLINE.has(tag)) return createElement(Fragment, null, ...children);

  const read = (name: string): string | undefined => node.getAttribute(name) ?? undefined;
  const props = {
    className: read('class'),
    title: read('title'),
    style: allowedStyle(read('data-style') ?? ''),
  };
  if (tag === 'img') {
    const src = read('src');
    if (!src || !isAllowedImage(src)) return read('alt');
    return <img {...props} src={src} alt={read('alt') ?? ''} width={read('width')} height={read('height')} />;
  }
  if (tag !== 'a') return createElement(tag, props, ...children);
  const href = read('href');
  if (insideLink || href === undefined || !isAllowedLink(href))
    return createElement('span', props, ...children);
  return createElement('a', { ...props, href, rel: 'noreferrer' }, ...children);
}

/** Markup rebuilt from an allow-list. It is parsed in a document that runs and loads nothing. */
export function Markup({ html, insideLink }: { html: string; insideLink: boolean }): ReactNode {
  const { body } = new DOMParser().parseFromString(`<body>${hideStyles(html)}`, 'text/html');
  return toReact(body, insideLink);
}
