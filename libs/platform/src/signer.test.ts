import { expect, test } from 'vitest';
import { Signer } from './signer.js';

test('a signature holds only for its key, purpose, content and time', () => {
  const signer = new Signer('one key');
  const token = signer.sign('a', { id: 1 }, 60_000);
  expect(signer.verify('a', token)).toEqual({ id: 1 });
  const swapped = `${signer.sign('a', { id: 2 }, 60_000).split('.')[0]}.${token.split('.')[1]}`;
  const refused = [
    signer.verify('b', token),
    new Signer('another').verify('a', token),
    signer.verify('a', swapped),
    signer.verify('a', signer.sign('a', 1, -1)),
    signer.verify('a', ''),
  ];
  expect(refused).toEqual(Array(5).fill(undefined));
});
