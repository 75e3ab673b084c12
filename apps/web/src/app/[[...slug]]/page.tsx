import type { ReactNode } from 'react';
import { App } from '../../shell/App';

/** One exported page serves every address; `navigation/` routes in the browser. */
export function generateStaticParams(): { slug: string[] }[] {
  return [{ slug: [] }];
}

export default function CatchAllPage(): ReactNode {
  return <App />;
}
