import { Button } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { saveFile } from '../api/saveFile';
import layout from '../page/layout.module.css';
import classes from './Entrance.module.css';

export function RecoveryCodes({
  codes,
  onSaved,
}: {
  codes: readonly string[];
  onSaved: () => void;
}): ReactNode {
  const clipboard = useClipboard();
  const text = `${codes.join('\n')}\n`;
  return (
    <div className={layout.stack}>
      <p>{t`Keep these recovery codes somewhere safe. Each stands in for the app once, and they will not be shown again.`}</p>
      <ul className={classes.codes} aria-label={t`Recovery codes`}>
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className={classes.pair}>
        {isSecureContext && (
          <Button variant="default" onClick={() => clipboard.copy(text)}>
            {clipboard.copied ? t`Copied` : t`Copy`}
          </Button>
        )}
        <Button
          variant="default"
          autoFocus
          onClick={() => saveFile(`data:text/plain,${encodeURIComponent(text)}`, 'recovery-codes.txt')}
        >{t`Download`}</Button>
      </div>
      <Button onClick={onSaved}>{t`I have saved them`}</Button>
    </div>
  );
}
