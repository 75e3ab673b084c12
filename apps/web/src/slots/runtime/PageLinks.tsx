import { Button } from '@mantine/core';
import { IconFileText } from '@tabler/icons-react';
import type { Overrides } from '@teal/contracts';
import type { ReactNode } from 'react';
import { customHref } from '../../navigation/hrefs';
import { useAddress } from '../../navigation/router';
import { useCatalogue } from './Catalogue';
import classes from './Parts.module.css';

function usePages(model: string | undefined, linkedFrom: 'menu' | 'row'): Overrides['pages'] {
  return (
    useCatalogue()
      .of(model)
      ?.pages.filter(({ link }) => link === linkedFrom) ?? []
  );
}

function MenuLink({
  href,
  className,
  children,
}: {
  href: string;
  className: string | undefined;
  children: ReactNode;
}): ReactNode {
  const current = useAddress().pathname === href;
  return (
    <a className={className} href={href} aria-current={current ? 'page' : undefined}>
      {children}
    </a>
  );
}

export function MenuLinks({
  model,
  className,
}: {
  model: string | undefined;
  className: string | undefined;
}): ReactNode {
  return usePages(model, 'menu').map(({ name, title }) => (
    <MenuLink key={name} className={className} href={customHref(model, name)}>
      {model === undefined && <IconFileText size={16} aria-hidden />}
      <span className={model === undefined ? classes.label : `${classes.label} ${classes.below}`}>
        {title}
      </span>
    </MenuLink>
  ));
}

export function RowLinks({ model, id }: { model: string; id: string }): ReactNode {
  return usePages(model, 'row').map(({ name, title }) => (
    <Button key={name} variant="default" component="a" href={customHref(model, name, { id })}>
      {title}
    </Button>
  ));
}
