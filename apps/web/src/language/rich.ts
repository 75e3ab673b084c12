import { tParts } from '@teal/i18n';
import { createElement, Fragment, type ReactNode } from 'react';

/** As `t`, for a sentence that has elements in it. */
export function rich(pieces: TemplateStringsArray, ...values: ReactNode[]): ReactNode {
  return createElement(Fragment, null, ...tParts(pieces, ...values));
}
