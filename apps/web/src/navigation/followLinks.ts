import { basePath } from './basePath';
import { isInPortal } from './isInPortal';
import { navigate } from './router';

/** Makes every plain `<a href>` into the portal a navigation without a reload. */
export function followLinks(): void {
  addEventListener('click', (event) => {
    if (event.defaultPrevented || event.button !== 0) return;
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    const link = event.target instanceof Element ? event.target.closest('a') : null;
    if (!link || link.target || link.hasAttribute('download')) return;
    if (!isInPortal(link.getAttribute('href') ?? '', basePath())) return;
    event.preventDefault();
    navigate(link.pathname + link.search);
  });
}
