import type { Kit } from '@teal/admin/ui';
import { useMemo } from 'react';
import { setParam } from '../../list/listParams';
import { withQuery } from '../../api/paths';
import { addHref, customHref, listHref, pageHref, rowHref } from '../../navigation/hrefs';
import { navigate, useAddress } from '../../navigation/router';
import { Dialog } from '../../page/Dialog';
import dialog from '../../page/Dialog.module.css';
import { FormErrors } from '../../page/FormErrors';
import layout from '../../page/layout.module.css';
import { Loading } from '../../page/Loading';
import { Notice } from '../../page/Notice';
import { Page } from '../../page/Page';
import { showMessages } from '../../saving/outcome';
import { useSession } from '../../session/useSession';
import { Badge } from '../../values/Badge';
import { Button, Checkbox, Select, TextInput } from './inputs';
import classes from './Kit.module.css';
import { api, useEndpoint, useRows, useSubmit } from './requests';
import { useField } from './useField';

function useParameters(): ReturnType<Kit['useParameters']> {
  const { search } = useAddress();
  const change = (changes: Readonly<Record<string, string | null>>): void => {
    const query = Object.entries(changes).reduce(
      (now, [name, value]) => setParam(now, name, value ?? ''),
      location.search,
    );
    navigate(withQuery(location.pathname, query));
  };
  return [useMemo(() => new URLSearchParams(search), [search]), change];
}

/** What `teal-admin/ui` exports. Its own types keep Mantine and the app's inner parts free to change. */
export const kit: Kit = {
  ...{ Button, TextInput, Select, Checkbox, Notice, Loading },
  Badge: ({ children }) => <Badge>{children}</Badge>,
  Errors: ({ error, except }) => <FormErrors error={error} fields={except} />,
  Stack: ({ width, children }) => <div className={layout[width ?? 'stack']}>{children}</div>,
  Group: ({ children }) => <div className={layout.row}>{children}</div>,
  Table: ({ label, children }) => (
    <div className={classes.scroller} role="group" aria-label={label} tabIndex={0}>
      <table className={classes.table} aria-label={label}>
        {children}
      </table>
    </div>
  ),
  Dialog: ({ title, onClose, children }) => (
    <Dialog title={title} width={560} onClose={onClose}>
      <div className={dialog.body}>{children}</div>
    </Dialog>
  ),
  Page: ({ title, tools, children }) => (
    <Page title={title} actions={tools}>
      {children}
    </Page>
  ),
  ...{ useField, useParameters, useRows, useEndpoint, useSubmit, api },
  useUser: () => useSession().user,
  href: {
    to: pageHref,
    list: (model, parameters) => listHref(model, new URLSearchParams(parameters)),
    add: addHref,
    row: (model, id) => rowHref(model, id),
    page: (address, parameters) =>
      typeof address === 'string'
        ? customHref(undefined, address, parameters)
        : customHref(...address, parameters),
  },
  navigate: (href) => navigate(href),
  toast: (text, level = 'success') => showMessages({ messages: [{ text, level }] }),
};
