import type { DataWriter, WriteOptions } from '@teal/admin';
import type { Author } from '@teal/audit-log';
import { addRow, changeRow, deleteRow, type WriteContext } from '@teal/changes';
import { type Message, type Outcome, routes } from '@teal/contracts';
import { dataReader, type Reading, storedValues } from './data-reader.js';
import { findModel } from './find-model.js';
import type { Steps } from './steps.js';

export interface Writing extends Reading {
  readonly author: Author;
  /** Of the transaction in `source`. */
  readonly steps: Steps;
  /** Takes what the models' hooks have to say. */
  readonly messages: Message[];
}

export function dataWriter(writing: Writing): DataWriter {
  const { access, author, source, steps, messages } = writing;
  const write = <Result extends Outcome>(
    target: unknown,
    { message }: WriteOptions,
    work: (context: WriteContext) => Promise<Result>,
  ): Promise<Result> => {
    const admin = findModel(access, target, source);
    const { labelPlural, ref } = admin.model;
    if (ref.source !== source)
      throw new Error(
        `An endpoint writes in one source; give it source: '${ref.source}' to write ${labelPlural}.`,
      );
    return steps.run(async (session) => {
      const result = await work({ session, access, admin, author, message });
      messages.push(...(result.messages ?? []));
      return result;
    });
  };
  return {
    ...dataReader({
      ...writing,
      read: (admin, work) =>
        admin.model.ref.source === source ? steps.run(work) : writing.read(admin, work),
    }),
    add: (target, values, { inlines, ...options } = {}) =>
      write(target, options, (context) =>
        addRow(context, routes.addRow.body.parse({ values, inlines })),
      ).then(storedValues),
    change: (target, id, values, { was, inlines, ...options } = {}) =>
      write(target, options, (context) =>
        changeRow(context, String(id), routes.changeRow.body.parse({ values, was, inlines })),
      ).then(storedValues),
    delete: (target, id, options = {}) =>
      write(target, options, async (context) => {
        await access.require(context.admin, 'delete');
        return deleteRow(context, String(id));
      }).then(() => undefined),
  };
}
