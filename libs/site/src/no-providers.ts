import type { FindProvider } from '@teal/admin';

export const noProviders: FindProvider = (token) => {
  const name = typeof token === 'function' ? token.name : String(token);
  throw new Error(
    `provider(${name}) needs an app to ask; mount Teal with TealModule, or give createTeal the option "provider".`,
  );
};
