import { expect, test } from 'vitest';
import { allowedStyle, isAllowedImage, isAllowedLink } from './allowed';
import { hideStyles } from './hideStyles';

test('a link may lead to a page, a mailbox or a phone, however another scheme is disguised', () => {
  const allowed = ['https://example.com', '/a', 'a?b', 'mailto:a@example.com', 'tel:1'];
  const refused = ['javascript:void 0', ' JAVA\nSCRIPT:void 0', 'data:text/html,a', 'http://'];
  expect([...allowed, ...refused].filter(isAllowedLink)).toEqual(allowed);
});

test('an image comes from the portal or from its own data', () => {
  const allowed = ['/a.png', 'data:image/png;base64,AA'];
  const refused = ['https://example.com/a.png', '//example.com/a', '/\\example.com/a', 'data:text/html,a'];
  expect([...allowed, ...refused].filter(isAllowedImage)).toEqual(allowed);
});

test('a style keeps what paints and loses what loads or escapes', () => {
  expect(allowedStyle('Font-Weight: 600 !important; background: url(/a); position: fixed; --Hue:3;')).toEqual(
    { fontWeight: '600', '--Hue': '3' },
  );
});

test('only real style attributes and elements are renamed', () => {
  expect(hideStyles('<b title="a style=b" STYLE="c">d style=e</b><style>f</style>')).toBe(
    '<b title="a style=b" data-style="c">d style=e</b><noembed>f</noembed>',
  );
});

test('event handlers are renamed too', () => {
  expect(hideStyles('<a href=/online onClick="a">onload=b</a>')).toBe(
    '<a href=/online data-onclick="a">onload=b</a>',
  );
});
