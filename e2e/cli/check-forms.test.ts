import { TestDatabase } from '@teal/testing';
import { expect, test } from 'vitest';
import { teal } from '../support/command.js';
import { writeProject } from '../support/project.js';

const SQL = `
  CREATE TABLE person (id serial PRIMARY KEY, name text, age int, photo varchar(20));
  CREATE TABLE badge (id serial PRIMARY KEY, level int);
  CREATE TABLE friendship (id serial PRIMARY KEY, from_id int REFERENCES person, to_id int REFERENCES person, badge_id int REFERENCES badge, note text, rank int);
  CREATE TABLE visit (person_id int REFERENCES person);`;

const CONFIG = `import { defineAdmin, defineConfig, stacked, tabular } from 'teal-admin';
  export default defineConfig({ storage: {}, models: [
    defineAdmin('person', {
      fields: ['name'], fieldsets: [{ titel: 'A', fields: ['nme', ['age', 'age'], 'friendships_by_from'] }],
      exclude: ['nope'], readonlyFields: ['nope'], extraFields: { age: {}, other: { type: 'money' } },
      rawIdFields: ['name'], filterHorizontal: ['age'], radioFields: { name: 'vertical' }, prepopulatedFields: { age: ['nope'] },
      formfieldOverrides: { types: { text: { rws: 2 } }, fields: { age: { widget: 'textarea' }, photo: { widget: 'image' } } },
      listDisplay: ['name', 'id'], listEditable: ['name', 'age', 'id', 'nope'], viewOnSite: true, validate: 'strictly',
      inlines: [
        tabular('friendship'), tabular('friendship', { fkName: 'badge' }), tabular('badge'), tabular('visit'), tabular('absent'),
        stacked('friendship', { fkName: 'from', minNum: 3, maxNum: 2, ordering: ['nope'], canDelte: true, inlines: [tabular('person')] }),
        tabular('friendship', { fkName: 'from_id' }), tabular('friendship', { fkName: 'to', orderField: 'note' }),
        tabular('badge', { generic: { typeField: 'level', idField: 'id', type: 'person' } }),
      ],
    }),
    defineAdmin('friendship', { autocompleteFields: ['badge', 'from'], listDisplay: ['id', 'note'], listDisplayLinks: ['note'], listEditable: ['note'] }),
    defineAdmin('badge', { searchFields: [] }),
  ] });`;

test('teal check catches each misuse of the options of forms and inlines', async () => {
  const db = await TestDatabase.create(SQL);
  const { stdout } = await teal(['check', '--json', '--database', db.url], {
    cwd: writeProject({ 'admin.config.ts': CONFIG }),
  });
  await db.drop();
  const found = JSON.parse(stdout).problems.map(
    ({ path, code }) => `${path.replace('models[0].', '')} ${code}`,
  );
  expect(found.sort()).toEqual(
    [
      'storage option.type',
      'validate option.type',
      'fieldsets form.two-layouts',
      'fieldsets[0].titel option.unknown',
      'fieldsets[0].fields[0] field.unknown',
      'fieldsets[0].fields[1] form.twice',
      'fieldsets[0].fields[2] field.misuse',
      'exclude[0] field.unknown',
      'readonlyFields[0] field.unknown',
      'extraFields.age form.twice',
      'extraFields.other.type option.type',
      'rawIdFields[0] field.misuse',
      'filterHorizontal[0] field.misuse',
      'radioFields.name field.misuse',
      'prepopulatedFields.age field.misuse',
      'prepopulatedFields.age field.unknown',
      'formfieldOverrides.types.text.rws option.unknown',
      'formfieldOverrides.fields.age field.misuse',
      'formfieldOverrides.fields.photo field.misuse',
      'listEditable[0] editable.link',
      'listEditable[1] editable.not-listed',
      'listEditable[2] editable.read-only',
      'listEditable[3] field.unknown',
      'viewOnSite form.no-address',
      'inlines[0].fkName inline.ambiguous',
      'inlines[1].fkName inline.fk-name',
      'inlines[2] inline.no-foreign-key',
      'inlines[3] inline.no-key',
      'inlines[4] model.no-table',
      'inlines[5].minNum inline.limits',
      'inlines[5].ordering[0] field.unknown',
      'inlines[5].canDelte option.unknown',
      'inlines[5].inlines[0] inline.no-foreign-key',
      'inlines[6] inline.twice',
      'inlines[7].orderField inline.order-field',
      'inlines[8].generic inline.generic',
      'models[1].autocompleteFields[0] field.misuse',
      'models[1].listEditable[0] editable.link',
    ].sort(),
  );
});
