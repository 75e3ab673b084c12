// Compiled by `npm run typecheck`: each line under a directive must be refused, and all the others accepted.
import { defineAdmin, stacked, tabular } from 'teal-admin';

declare class Line {
  id: number;
  order: Order;
  quantity: number;
}

declare class Order {
  id: number;
  reference: string;
  address: { city: string };
  lines: Line[];
  total(): number;
}

defineAdmin(Order, {
  fields: [['reference', 'address.city'], 'total', 'notify'],
  extraFields: { notify: { type: 'boolean' } },
  formfieldOverrides: { fields: { reference: { validate: ({ value }) => value.length > 9 && 'Too long.' } } },
  validate: ({ row, extra }) => extra.notify === true && !row.reference && { reference: 'Give one.' },
  inlines: [
    tabular(Line, { fields: ['quantity'], hasAddPermission: ({ parent }) => parent?.reference !== 'closed' }),
  ],
});

// @ts-expect-error -- no such field
defineAdmin(Order, { fields: ['referense'] });
// @ts-expect-error -- nor on a shared line
defineAdmin(Order, { fieldsets: [{ fields: [['reference', 'address.town']] }] });
// @ts-expect-error -- an extra field that is not declared
defineAdmin(Order, { fields: ['notify'] });
// @ts-expect-error -- nor can a hook read one
defineAdmin(Order, { extraFields: { notify: {} }, validate: ({ extra }) => void extra.other });
// @ts-expect-error -- no such field
defineAdmin(Order, { exclude: ['nope'] });
// @ts-expect-error -- no such field
defineAdmin(Order, { readonlyFields: () => ['nope'] });
// @ts-expect-error -- no such field
defineAdmin(Order, { listEditable: ['nope'] });
// @ts-expect-error -- no such relation
defineAdmin(Line, { autocompleteFields: ['customer'] });
// @ts-expect-error -- no such direction
defineAdmin(Line, { radioFields: { order: 'sideways' } });
// @ts-expect-error -- no such source
defineAdmin(Order, { prepopulatedFields: { reference: ['title'] } });
// @ts-expect-error -- no such field
defineAdmin(Order, { formfieldOverrides: { fields: { title: { label: 'Name' } } } });
// @ts-expect-error -- a hook's row has its entity's types
defineAdmin(Line, { saveModel: ({ row }) => void (row.quantity = 'many') });
// @ts-expect-error -- the parent's field, not the inline's
defineAdmin(Order, { inlines: [tabular(Line, { fields: ['reference'] })] });
// @ts-expect-error -- no such foreign key
defineAdmin(Order, { inlines: [stacked(Line, { fkName: 'parent' })] });
// @ts-expect-error -- no such field
defineAdmin(Order, { inlines: [tabular(Line, { orderField: 'position' })] });
// @ts-expect-error -- the parent has its own entity's type
defineAdmin(Order, { inlines: [tabular(Line, { extra: ({ parent }) => (parent?.quantity ? 0 : 1) })] });
