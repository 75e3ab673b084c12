import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import { Loading } from '../page/Loading';

/** Like `React.lazy`, without the 300 ms for which React holds a Suspense fallback once it is shown. */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
  fallback: ReactNode = <Loading />,
): ComponentType<Props> {
  let loaded: { default: ComponentType<Props> } | undefined;

  return function OnDemand(props: Props): ReactNode {
    const [module, setModule] = useState(loaded);
    const [failure, setFailure] = useState<Error>();
    useEffect(() => {
      load().then((result) => setModule((loaded = result)), setFailure);
    }, []);
    if (failure) throw failure;
    return module ? <module.default {...props} /> : fallback;
  };
}
