import { Input } from '@mantine/core';
import { IconChevronRight, IconFilter } from '@tabler/icons-react';
import { t } from '@teal/i18n';
import { Fragment, type ReactNode } from 'react';
import { modelHref } from '../models/modelHref';
import { useModels } from '../models/useModels';
import { CustomLinks } from '../slots/Additions';
import classes from './Sidebar.module.css';
import { useModelNav } from './useModelNav';

function reveal(link: HTMLElement | null): void {
  link?.scrollIntoView({ block: 'nearest' });
}

export function ModelNav({ current }: { current: string | undefined }): ReactNode {
  const models = useModels();
  const nav = useModelNav(models.data, current);

  return (
    <>
      <Input
        className={classes.filter}
        aria-label={t`Find a model`}
        placeholder={t`Find a model`}
        autoComplete="off"
        leftSection={<IconFilter size={14} />}
        value={nav.filter}
        onChange={(event) => nav.setFilter(event.target.value)}
        onKeyDown={nav.onKeyDown}
      />
      <nav className={classes.models} aria-label={t`Models`}>
        {nav.groups.map(({ label, open, models }) => (
          <div key={label}>
            <button className={classes.group} aria-expanded={open} onClick={() => nav.toggle(label, !open)}>
              <span className={classes.name}>{label}</span>
              {!open && <span aria-hidden>{models.length}</span>}
              <IconChevronRight size={12} aria-hidden />
            </button>
            {open &&
              models.map((model) => (
                <Fragment key={model.key}>
                  <a
                    ref={model.key === (nav.highlighted ?? current) ? reveal : undefined}
                    className={classes.item}
                    href={modelHref(model)}
                    title={model.key}
                    aria-current={model.key === current ? 'page' : undefined}
                    data-highlighted={model.key === nav.highlighted || undefined}
                  >
                    <span className={classes.name}>{model.labelPlural}</span>
                  </a>
                  <CustomLinks model={model.key} className={classes.item} />
                </Fragment>
              ))}
          </div>
        ))}
        {nav.filter && nav.groups.length === 0 && <p className={classes.note}>{t`No model matches.`}</p>}
        {models.error && !models.data && (
          <button
            className={classes.item}
            onClick={() => void models.refetch()}
          >{t`Not loaded. Try again`}</button>
        )}
      </nav>
    </>
  );
}
