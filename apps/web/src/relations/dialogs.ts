import { onDemand } from '../shell/onDemand';

// A related row's form has fields that open such dialogs again, so a static import would be circular.
export const RelatedDialog = onDemand(() => import('./RelatedDialog'), null);
export const LookupDialog = onDemand(() => import('./LookupDialog'), null);
