import { expect, test } from 'vitest';
import { checkConfigShape } from './shape.js';

const publicUrl = 'https://example.com/admin';
const openId = { issuer: 'https://id.example.com', clientId: 'teal' };
const mail = { url: 'smtps://user:hunter2@mail.example.com', from: 'Teal <teal@example.com>' };

test.each([
  [{ publicUrl, mail, signIn: { password: false, openId, sessionHours: 12 } }, []],
  [{ publicUrl, signIn: { openId: { ...openId, issuer: 'http://localhost:8080/realms/a' } } }, []],
  [{ mail }, ['publicUrl sign-in.public-url']],
  [{ signIn: { openId } }, ['publicUrl sign-in.public-url']],
  [{ publicUrl: 'example.com', mail }, ['publicUrl option.type']],
  [{ publicUrl: `${publicUrl}?a=1` }, ['publicUrl option.type']],
  [{ signIn: { password: false } }, ['signIn.password sign-in.no-method']],
  [
    { signIn: { password: 'false', oidc: {} } },
    ['signIn.password option.type', 'signIn.oidc option.unknown'],
  ],
  [
    { publicUrl, signIn: { openId: { issuer: 'http://127.0.0.1.example.com' } } },
    ['signIn.openId.issuer option.type', 'signIn.openId.clientId option.missing'],
  ],
  [
    { publicUrl, mail: { url: 'http://user:hunter2@mail', from: 'a@b\nBcc: c@d' } },
    ['mail.url option.type', 'mail.from option.type'],
  ],
])('%j has the problems %j', (config, expected) => {
  const { problems } = checkConfigShape(config);
  expect(problems.map(({ path, code }) => `${path} ${code}`)).toEqual(expected);
  expect(JSON.stringify(problems)).not.toContain('hunter2');
});
