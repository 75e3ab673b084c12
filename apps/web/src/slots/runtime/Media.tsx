import type { PageScript } from '@teal/admin/ui';
import type { BundleFiles } from '@teal/contracts';
import { type ReactNode, useEffect, useLayoutEffect } from 'react';
import { useStore } from '../../shell/Store';
import { useCatalogue } from './Catalogue';
import { linkStylesheet, loadBundle } from './loadBundle';
import type { PagePlace } from './placeOf';

function Stylesheet({ href }: { href: string }): null {
  useLayoutEffect(() => {
    const { link, loaded } = linkStylesheet(href);
    loaded.catch(console.error);
    return () => link.remove();
  }, [href]);
  return null;
}

/** An error in an effect would take the whole portal down. */
function guarded<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    console.error(error);
    return undefined;
  }
}

function Script({
  bundle,
  place: { page, model, app, id },
}: {
  bundle: BundleFiles;
  place: PagePlace;
}): null {
  const loading = useStore(loadBundle(useCatalogue(), bundle));
  const module =
    loading && 'exported' in loading ? (loading.exported as { default?: PageScript }) : undefined;
  useEffect(() => {
    const stop = guarded(() => module?.default?.({ page, model, id }));
    return () => void (typeof stop === 'function' && guarded(stop));
  }, [module, page, model, app, id]);
  return null;
}

/** The site's, the app's and the model's CSS and scripts, in that order. */
export function Media({ place }: { place: PagePlace }): ReactNode {
  const catalogue = useCatalogue();
  const bundles = catalogue.layers(place).flatMap(({ media }) => media);
  return [...new Map(bundles.map((bundle) => [bundle.script ?? bundle.stylesheet ?? '', bundle]))].map(
    ([file, bundle]) =>
      bundle.script ? (
        <Script key={file} bundle={bundle} place={place} />
      ) : (
        <Stylesheet key={file} href={catalogue.hrefOf(file)} />
      ),
  );
}
