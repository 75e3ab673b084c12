import { Menu, useMantineColorScheme } from '@mantine/core';
import {
  IconCheck,
  IconKey,
  IconLanguage,
  IconLock,
  IconLogout,
  IconSelector,
  IconShieldLock,
  IconUserShield,
  IconKeyboard,
} from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { accessHref, pageHref } from '../navigation/hrefs';
import { toast } from '../page/toast';
import { overlay } from '../palette/overlay';
import { signOut } from '../session/signOut';
import { useSession } from '../session/useSession';
import { SCHEMES } from '../theme/schemes';
import classes from './Sidebar.module.css';

export function AccountMenu({ name }: { name: string }): ReactNode {
  const { user, offers, host } = useSession();
  const signOutUrl = host?.signIn?.signOutUrl;
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  return (
    <Menu position="top-start" width="target">
      <Menu.Target>
        <button className={classes.item} aria-label={t`Account: ${name}`}>
          <span className={classes.avatar} data-initial={Array.from(name)[0]} />
          <span className={classes.name}>{name}</span>
          <IconSelector size={14} aria-hidden />
        </button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{t`Theme`}</Menu.Label>
        {SCHEMES.map(({ scheme, label, Glyph }) => (
          <Menu.Item
            key={scheme}
            leftSection={<Glyph size={16} />}
            rightSection={scheme === colorScheme && <IconCheck size={14} aria-label={t`chosen`} />}
            onClick={() => setColorScheme(scheme)}
          >
            {label}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.Item
          component="a"
          href={accessHref(user?.id ?? '')}
          leftSection={<IconShieldLock size={16} />}
        >{t`What I can do`}</Menu.Item>
        {!host?.signIn && (
          <Menu.Item
            component="a"
            href={pageHref('/account/security')}
            leftSection={<IconUserShield size={16} />}
          >{t`Security`}</Menu.Item>
        )}
        {offers.password && (
          <Menu.Item
            component="a"
            href={pageHref('/account/password')}
            leftSection={<IconLock size={16} />}
          >{t`Change password`}</Menu.Item>
        )}
        <Menu.Item
          component="a"
          href={pageHref('/account/preferences')}
          leftSection={<IconLanguage size={16} />}
        >
          {t`Language and time zone`}
        </Menu.Item>
        <Menu.Item
          component="a"
          href={pageHref('/account/tokens')}
          leftSection={<IconKey size={16} />}
        >{t`API tokens`}</Menu.Item>
        <Menu.Item
          leftSection={<IconKeyboard size={16} />}
          onClick={() => overlay.set('shortcuts')}
        >{t`Keyboard shortcuts`}</Menu.Item>
        {signOutUrl !== null && (
          <>
            <Menu.Divider />
            <Menu.Item
              leftSection={<IconLogout size={16} />}
              onClick={() =>
                void signOut(signOutUrl).catch(() => toast(t`You could not be signed out. Try again.`, 'red'))
              }
            >{t`Sign out`}</Menu.Item>
          </>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
