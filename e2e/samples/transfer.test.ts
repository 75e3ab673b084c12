import { describe, expect, test } from 'vitest';
import { expectCopied, tablesInOrder } from '../support/copy-tables.js';
import { exported, FORMATS, ImportClient } from '../support/transfer.js';
import { usePortal } from '../support/use-portal.js';
import { loadSample } from './load-sample.js';

describe('chinook', () => {
  const [from, to] = [usePortal(() => loadSample('chinook')), usePortal(() => loadSample('chinook'))];

  test.each(FORMATS)(
    'comes back the same from %s',
    async (format) => {
      const tables = await tablesInOrder(from.db);
      expect(tables).toHaveLength(11);
      await to.db.rows(`TRUNCATE ${tables.map(({ sql }) => sql).join()}`);
      for (const table of tables) await expectCopied(from, to, table, format);
    },
    180_000,
  );
});

describe('pagila', () => {
  const it = usePortal(() => loadSample('pagila'));

  test.each(FORMATS)(
    'finds nothing to change in its own %s',
    async (format) => {
      const models = (await it.admin.ok('GET', '/sites/admin/models')).models.filter(
        ({ readOnly }) => !readOnly,
      );
      expect(models).toHaveLength(15);
      for (const { key } of models) {
        const upload = await ImportClient.upload(it.admin, key, await exported(it.admin, key, { format }));
        const { counts, rows, ended } = await upload.run(true);
        expect(
          rows.find(({ outcome }) => outcome !== 'unchanged'),
          key,
        ).toBeUndefined();
        expect(counts, key).toEqual({ added: 0, changed: 0, unchanged: ended.total, refused: 0 });
      }
    },
    180_000,
  );
});
