import { ActionIcon, Input } from '@mantine/core';
import { IconEye, IconEyeOff } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import type { WidgetProps } from '../widgets/WidgetProps';

/** Mantine's own password input cannot be tied to a help text or an error that is outside it. */
export function SecretInput({ entry, onChange, placeholder, input }: WidgetProps): ReactNode {
  const [visible, setVisible] = useState(false);
  const Glyph = visible ? IconEyeOff : IconEye;
  return (
    <Input
      {...input}
      type={visible ? 'text' : 'password'}
      autoComplete="new-password"
      spellCheck={false}
      placeholder={placeholder}
      value={typeof entry === 'string' ? entry : ''}
      onChange={({ target }) => onChange(target.value)}
      rightSectionPointerEvents="auto"
      rightSection={
        <ActionIcon
          size="sm"
          aria-label={t`Show what is typed`}
          aria-pressed={visible}
          onClick={() => setVisible(!visible)}
        >
          <Glyph size={16} />
        </ActionIcon>
      }
    />
  );
}
