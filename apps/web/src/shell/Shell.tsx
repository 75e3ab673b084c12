import { ActionIcon } from '@mantine/core';
import { useHotkeys, useMediaQuery } from '@mantine/hooks';
import { IconMenu2 } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { JobTraySlot } from '../jobs/JobTraySlot';
import type { Route } from '../navigation/matchRoute';
import { type Address, useAddress } from '../navigation/router';
import { Overlays } from '../palette/Overlays';
import { Sidebar } from '../sidebar/Sidebar';
import { currentSite } from '../sites/currentSite';
import { Slot } from '../slots/Slot';
import { Brand } from './Brand';
import classes from './Shell.module.css';

export function Shell({ route, children }: { route: Route; children: ReactNode }): ReactNode {
  const address = useAddress();
  const main = useRef<HTMLElement>(null);
  // Tied to the address, so that any navigation closes the small screen's menu.
  const [openedAt, setOpenedAt] = useState<Address>();
  const open = openedAt === address;
  const narrow = useMediaQuery('(width < 768px)', undefined, { getInitialValueInEffect: false });
  useHotkeys([['Escape', () => setOpenedAt(undefined), { preventDefault: false }]], []);

  // The keyboard carries on from the new page, as it would after a page load.
  useEffect(() => {
    if (!main.current?.contains(document.activeElement)) main.current?.focus();
  }, [address.pathname]);

  return (
    <div className={classes.shell} data-folded={narrow || !currentSite().sidebar || undefined}>
      <button className={classes.skip} onClick={() => main.current?.focus()}>{t`Skip to content`}</button>
      <div className={classes.bar}>
        <ActionIcon size="lg" aria-label={t`Menu`} aria-expanded={open} onClick={() => setOpenedAt(address)}>
          <IconMenu2 size={18} />
        </ActionIcon>
        <Brand />
      </div>
      {open && <div className={classes.backdrop} onClick={() => setOpenedAt(undefined)} />}
      <aside className={classes.sidebar} data-open={open || undefined}>
        <Slot name="sidebar">
          <Sidebar route={route} />
        </Slot>
      </aside>
      <main ref={main} className={classes.main} tabIndex={-1}>
        {children}
        <JobTraySlot />
      </main>
      <Overlays current={'key' in route ? route.key : undefined} />
    </div>
  );
}
