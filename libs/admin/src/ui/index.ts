import type { Kit } from './kit.js';
import { SHARED_MODULES, type SharedModules } from './shared.js';

export type * from './kit.js';
export type * from './props.js';
export type { ListParameters, RowLink, RowList, StoredValues, Value } from '../data.js';
export type { SlotName } from '../slots.js';

const shared = Reflect.get(globalThis, Symbol.for(SHARED_MODULES)) as SharedModules | undefined;
if (!shared)
  throw new Error(
    "teal-admin/ui runs only in Teal's pages. In the configuration, name a component's file instead of importing it.",
  );
const kit = shared.kit as Kit;

/**
 * A button, or with `href` a link that looks like one.
 * @example <Button look="primary" onClick={save}>Save</Button>
 */
export const Button: Kit['Button'] = kit.Button;

/**
 * An input with its label, help and error.
 * @example <TextInput label="ISBN" value={isbn} onChange={setIsbn} />
 */
export const TextInput: Kit['TextInput'] = kit.TextInput;

/**
 * The browser's own menu of choices.
 * @example <Select label="Period" options={periods} value={period} onChange={setPeriod} />
 */
export const Select: Kit['Select'] = kit.Select;

/**
 * A box to tick.
 * @example <Checkbox label="Paid only" value={paid} onChange={setPaid} />
 */
export const Checkbox: Kit['Checkbox'] = kit.Checkbox;

/**
 * A word on a tinted ground.
 * @example <Badge>New</Badge>
 */
export const Badge: Kit['Badge'] = kit.Badge;

/**
 * A message in a box.
 * @example <Notice tone="warning">The shop is closed.</Notice>
 */
export const Notice: Kit['Notice'] = kit.Notice;

/**
 * Why a request failed, if it did, without the messages of the fields in `except`.
 * @example <Errors error={error} except={['isbn']} />
 */
export const Errors: Kit['Errors'] = kit.Errors;

/**
 * A spinner.
 * @example if (!data) return <Loading />
 */
export const Loading: Kit['Loading'] = kit.Loading;

/**
 * Its children, one below the other.
 * @example <Stack width="narrow">…</Stack>
 */
export const Stack: Kit['Stack'] = kit.Stack;

/**
 * Its children, side by side as far as they fit.
 * @example <Group>…</Group>
 */
export const Group: Kit['Group'] = kit.Group;

/**
 * A table that scrolls by itself. Give it `thead` and `tbody`.
 * @example <Table label="Stock"><tbody>…</tbody></Table>
 */
export const Table: Kit['Table'] = kit.Table;

/**
 * A modal dialog, open for as long as it is rendered.
 * @example <Dialog title="Label" onClose={close}>…</Dialog>
 */
export const Dialog: Kit['Dialog'] = kit.Dialog;

/**
 * A heading and a scrolling body, for a slot that replaces a whole page. A custom page has them already.
 * @example <Page title="Today">…</Page>
 */
export const Page: Kit['Page'] = kit.Page;

/**
 * Who is signed in; null in the slots before signing in.
 * @example const user = useUser()
 */
export const useUser: Kit['useUser'] = kit.useUser;

/**
 * A field of the form, or of the inline's row, that the component is in. Undefined if the person has no such field.
 * @example const price = useField('price')
 */
export const useField: Kit['useField'] = kit.useField;

/**
 * The query string, and a way to change it. In a list that is the search, the filters and the sort. Null removes one.
 * @example const [parameters, change] = useParameters()
 */
export const useParameters: Kit['useParameters'] = kit.useParameters;

/**
 * A page of a model's list, as the person may see it.
 * @example const { data } = useRows('catalogue.book', { status__exact: 'draft', limit: 5 })
 */
export const useRows: Kit['useRows'] = kit.useRows;

/**
 * The result of an `endpoint.get`. It is read again after each write.
 * @example const { data } = useEndpoint<typeof drafts>(['catalogue.book', 'drafts'], { days: 7 })
 */
export const useEndpoint: Kit['useEndpoint'] = kit.useEndpoint;

/**
 * Calls an `endpoint.post`, and shows its messages. A retry after a lost answer writes once.
 * @example const { submit, pending, error } = useSubmit<typeof restock>('restock')
 */
export const useSubmit: Kit['useSubmit'] = kit.useSubmit;

/**
 * Calls any route of the HTTP API, and throws if it is refused.
 * @example await api('GET', '/jobs')
 */
export const api: Kit['api'] = kit.api;

/**
 * Addresses in the portal, with its base path. A plain link to one opens without a reload.
 * @example <a href={href.row('catalogue.book', id)}>Open</a>
 */
export const href: Kit['href'] = kit.href;

/**
 * Opens an address from `href`. It asks first if a form has unsaved changes.
 * @example navigate(href.list('catalogue.book'))
 */
export const navigate: Kit['navigate'] = kit.navigate;

/**
 * Shows a short message.
 * @example toast('Copied.')
 */
export const toast: Kit['toast'] = kit.toast;
