import { useQuery } from '@tanstack/react-query';
import type { SiteOverrides } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, useEffect } from 'react';
import { sitePath } from '../api/paths';
import { request } from '../api/request';
import type { Route } from '../navigation/matchRoute';
import { Loading } from '../page/Loading';
import { toast } from '../page/toast';
import { hasComponents } from './Custom';

interface Props {
  /** Absent before signing in. */
  route?: Route;
  children: ReactNode;
}

export type Listed = SiteOverrides | Pick<SiteOverrides['site'], 'slots'>;

function WithComponents({ route, children }: Props): ReactNode {
  const path = `${sitePath()}/${route ? 'components' : 'entrance'}`;
  const { data, isPending, isError } = useQuery({
    queryKey: ['components', path],
    async queryFn() {
      const [{ CustomRoot }, listed] = await Promise.all([
        import('./runtime/CustomRoot'),
        request<'listComponents', Listed>('GET', path),
      ]);
      return { CustomRoot, listed };
    },
    // Another answer could put other components around a form, and so lose its input.
    staleTime: Infinity,
    enabled: ({ state }) => state.errorUpdateCount === 0,
  });
  useEffect(() => {
    if (isError)
      toast(t`The custom parts of this site could not be loaded. Reload the page to try again.`, 'red', {
        stays: true,
      });
  }, [isError]);

  if (!data) return isPending ? <Loading /> : children;
  return (
    <data.CustomRoot path={path} listed={data.listed} route={route}>
      {children}
    </data.CustomRoot>
  );
}

/** Brings the project's components to the slots below it. */
export function Customized(props: Props): ReactNode {
  return hasComponents() ? <WithComponents {...props} /> : props.children;
}
