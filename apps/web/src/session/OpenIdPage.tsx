import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import { type ReactNode, useEffect, useRef } from 'react';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { Entrance } from './Entrance';
import { leaveForProvider, returnFromProvider, signInHref } from './openId';

/** Where the provider sends people back. Opened without its answer, it begins a sign-in. */
export default function OpenIdPage(): ReactNode {
  const begun = useRef(false);
  const { mutate, error } = useMutation({
    mutationFn: (query: URLSearchParams) =>
      query.has('state') || query.has('error')
        ? returnFromProvider(query.toString())
        : leaveForProvider(query.get('next') ?? ''),
  });
  useEffect(() => {
    if (!begun.current) mutate(new URLSearchParams(location.search));
    begun.current = true;
  }, [mutate]);

  return (
    <Entrance title={error ? t`That did not work` : t`Signing in`}>
      <FormErrors error={error} />
      {error ? (
        <Button component="a" href={signInHref()} variant="default">{t`Go back`}</Button>
      ) : (
        <p className={layout.muted}>{t`One moment…`}</p>
      )}
    </Entrance>
  );
}
