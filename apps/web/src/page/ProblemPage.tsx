import type { ReactNode } from 'react';
import { ApiError, statusOf } from '../api/ApiError';
import { Slot } from '../slots/Slot';
import { Loading } from './Loading';
import { describeProblem, type ProblemProps, ProblemState } from './ProblemState';
import { useTitle } from './useTitle';

function ProblemPage(props: ProblemProps): ReactNode {
  useTitle(describeProblem(props.error).title);
  const { error } = props;
  return (
    <Slot name={statusOf(error) === 404 ? 'notFound' : 'errorPage'} with={{ error }}>
      <ProblemState {...props} />
    </Slot>
  );
}

export function RefusalPage({ status, children }: { status: 403 | 404; children: string }): ReactNode {
  return <ProblemPage error={new ApiError(status, { detail: children })} />;
}

/** Stands in for a page until its queries have answered. */
export function PendingPage({
  on,
}: {
  on: readonly { error: Error | null; refetch: () => unknown }[];
}): ReactNode {
  const failed = on.filter(({ error }) => error);
  const error = failed[0]?.error;
  if (!error) return <Loading />;
  return <ProblemPage error={error} retry={() => failed.map((query) => query.refetch())} />;
}
