import { Button, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { Enrolment as Offer, Session } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useId } from 'react';
import { renderSVG } from 'uqr';
import { fieldError } from '../api/ApiError';
import { request } from '../api/request';
import { FormErrors } from '../page/FormErrors';
import layout from '../page/layout.module.css';
import { onSubmit } from '../page/onSubmit';
import classes from './Entrance.module.css';
import { RecoveryCodes } from './RecoveryCodes';

interface Props {
  /** One that has been fetched already. */
  offer?: Offer;
  onDone: (session: Session) => void;
  onCancel: () => void;
  /** Why, in a sentence. */
  children?: ReactNode;
}

function Secret({ offer }: { offer: Offer }): ReactNode {
  const image = `data:image/svg+xml,${encodeURIComponent(renderSVG(offer.uri, { border: 4 }))}`;
  return (
    <figure className={classes.secret}>
      <img src={image} alt={t`QR code for the authenticator app`} width={192} height={192} />
      <figcaption>
        <span className={layout.muted}>{t`Or type this key:`}</span>
        <code>{offer.secret.match(/.{1,4}/g)?.join(' ')}</code>
      </figcaption>
    </figure>
  );
}

/** Sets up an authenticator app, and shows the recovery codes. */
export default function Enrolment({ offer: given, onDone, onCancel, children }: Props): ReactNode {
  const [code, setCode] = useInputState('');
  const { data: offer, error } = useQuery({
    queryKey: ['enrolment', useId()],
    queryFn: () => request<'beginEnrolment'>('POST', '/session/enrolment'),
    initialData: given,
    staleTime: Infinity,
    gcTime: 0,
  });
  const finish = useMutation({
    mutationFn: () =>
      request<'finishEnrolment'>('PUT', '/session/enrolment', {
        body: { ticket: offer?.ticket ?? '', code },
      }),
    gcTime: 0,
  });
  const done = finish.data;
  if (done) return <RecoveryCodes codes={done.recoveryCodes} onSaved={() => onDone(done.session)} />;

  return (
    <form className={layout.stack} onSubmit={onSubmit(finish.mutate)}>
      <p className={layout.muted}>
        {children} {t`Scan this with an authenticator app, and give the six digits that it then shows.`}
      </p>
      <FormErrors error={error ?? finish.error} fields={['code']} />
      {offer && <Secret offer={offer} />}
      <TextInput
        label={t`Code`}
        autoComplete="one-time-code"
        inputMode="numeric"
        autoFocus
        data-autofocus
        required
        withAsterisk={false}
        value={code}
        onChange={setCode}
        error={fieldError(finish.error, 'code')}
      />
      <div className={layout.end}>
        <Button variant="default" onClick={onCancel}>{t`Cancel`}</Button>
        <Button type="submit" disabled={!offer} loading={finish.isPending}>{t`Verify`}</Button>
      </div>
    </form>
  );
}
