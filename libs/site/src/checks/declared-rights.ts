import { isObject, type Rule, text } from './rule.js';

export const MODEL_RIGHTS: readonly string[] = ['view', 'add', 'change', 'delete'];

/** Teal's other rights have a hyphen or a colon in their names, so none can be declared. */
const isFree = (name: string): boolean => /^[a-z]\w{0,59}$/i.test(name) && !MODEL_RIGHTS.includes(name);

export const declaredRights: Rule = {
  test: (value) =>
    isObject(value) && Object.entries(value).every(([name, label]) => isFree(name) && text.test(label)),
  wanted:
    "labels by name, such as { refund: 'Refund orders' }; a name has letters, digits and _, and is not view, add, change or delete",
};
