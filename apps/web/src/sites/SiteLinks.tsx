import { Menu } from '@mantine/core';
import { IconApps, IconCheck, IconExternalLink } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { siteHref } from '../navigation/hrefs';
import { currentSite } from './currentSite';
import { useSites } from './useSites';

/** The ways out of this site: to the application itself, and to the portal's other sites. */
export function SiteLinks({ className }: { className: string | undefined }): ReactNode {
  const { name: current, url } = currentSite();
  const sites = useSites() ?? [];
  return (
    <>
      {url !== undefined && (
        <a className={className} href={url} target="_blank" rel="noreferrer">
          <IconExternalLink size={16} aria-hidden />
          {t`View site`}
        </a>
      )}
      {sites.some(({ name }) => name !== current) && (
        <Menu position="top-start" width="target">
          <Menu.Target>
            <button className={className}>
              <IconApps size={16} aria-hidden />
              {t`Switch site`}
            </button>
          </Menu.Target>
          <Menu.Dropdown>
            {sites.map(({ name, path, header }) => (
              <Menu.Item
                key={name}
                component="a"
                href={siteHref(path)}
                aria-current={name === current || undefined}
                rightSection={name === current && <IconCheck size={14} aria-hidden />}
              >
                {header}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
    </>
  );
}
