import { appHref } from '../navigation/hrefs';
import type { Crumb } from '../page/Page';
import { useModels } from './useModels';

/** The way up from a model to its app's index. With a single app that would only repeat the home page. */
export function useAppCrumb(key: string): Crumb[] {
  const listed = useModels().data?.filter(({ inMenu }) => inMenu) ?? [];
  const model = listed.find((each) => each.key === key);
  return model && listed.some(({ app }) => app !== model.app)
    ? [{ label: model.appLabel, href: appHref(model.app) }]
    : [];
}
