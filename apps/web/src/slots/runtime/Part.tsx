import type { SlotName } from '@teal/admin/ui';
import type { BundleFiles } from '@teal/contracts';
import { Component, type ComponentType, createElement, type ReactNode, Suspense, use } from 'react';
import { Loading } from '../../page/Loading';
import { useStore } from '../../shell/Store';
import { useCatalogue } from './Catalogue';
import { Failure } from './Failure';
import { loadBundle, retryBundle } from './loadBundle';
import { PageContext } from './useExtraContext';

export type PartPlace = SlotName | 'cell' | 'widget' | 'filter' | 'card' | 'customPage';

/** These fill an area, which shows a spinner meanwhile. The others are too small for one. */
const LARGE = new Set<PartPlace>([
  ...(['page', 'index', 'appIndex', 'list', 'listResults', 'form', 'addForm', 'delete', 'history'] as const),
  ...(['signIn', 'signOut', 'passwordChange', 'passwordChangeDone', 'card', 'customPage'] as const),
]);

interface BoundaryProps {
  fallback: (error: unknown, retry: () => void) => ReactNode;
  children: ReactNode;
}

class Boundary extends Component<BoundaryProps, { caught?: { error: unknown } }> {
  override state: { caught?: { error: unknown } } = {};

  static getDerivedStateFromError(error: unknown): { caught: { error: unknown } } {
    return { caught: { error } };
  }

  override render(): ReactNode {
    const { caught } = this.state;
    return caught
      ? this.props.fallback(caught.error, () => this.setState({ caught: undefined }))
      : this.props.children;
  }
}

interface Props {
  bundle: BundleFiles;
  place: PartPlace;
  props?: object;
  /** What Teal would show here. It is shown after all if the project's component fails. */
  children?: ReactNode;
}

/** One of the project's components, walled off from the rest of the page. */
export function Part({ bundle, place, props, children }: Props): ReactNode {
  const catalogue = useCatalogue();
  const loading = useStore(loadBundle(catalogue, bundle));
  const { values, pending } = use(PageContext);
  const waiting = LARGE.has(place) ? <Loading /> : null;
  const failed = (error: unknown, retry: () => void): ReactNode => (
    <>
      <Failure error={error} place={place} retry={retry} />
      {children}
    </>
  );

  // The sidebar stays from page to page, and must not vanish for each one's context.
  if (!loading || (pending && place !== 'sidebar')) return waiting;
  if ('error' in loading) return failed(loading.error, () => retryBundle(catalogue, bundle));
  return (
    <Boundary key={bundle.script} fallback={failed}>
      <Suspense fallback={waiting}>
        {createElement(
          loading.exported as ComponentType<object>,
          { ...props, context: values } as object,
          children,
        )}
      </Suspense>
    </Boundary>
  );
}
