import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';
import { formatJson } from '../values/formatJson';
import { TextWidget } from './TextWidget';
import type { WidgetProps } from './WidgetProps';
import classes from './Widgets.module.css';

/** The parsed value is dropped, since it would round big numbers. */
function faultIn(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}

export function JsonWidget(props: WidgetProps): ReactNode {
  const { entry, onChange, input } = props;
  const text = typeof entry === 'string' ? entry : '';
  const fault = text === '' ? undefined : faultIn(text);
  const tidy = fault === undefined ? formatJson(text) : text;
  return (
    <div className={classes.items}>
      <TextWidget {...props} />
      {fault !== undefined && !input.error && (
        <p className={classes.fault}>{t`Not valid JSON yet. ${fault}`}</p>
      )}
      {tidy !== text && (
        <p className={classes.hint}>
          {t`Valid JSON.`}{' '}
          <button
            type="button"
            className={layout.link}
            onClick={() => {
              onChange(tidy);
              document.getElementById(input.id)?.focus();
            }}
          >{tAs('verb')`Format`}</button>
        </p>
      )}
    </div>
  );
}
