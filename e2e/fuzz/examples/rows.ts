import { ITEM, MEMO, SHELF } from '../project.js';
import type { World } from '../world.js';
import { each, type Example, type Examples, plain } from './example.js';

async function newShelf(world: World): Promise<{ id: string; item: string }> {
  const id = await world.db.value('INSERT INTO shelf DEFAULT VALUES RETURNING id::text');
  const item = await world.db.value('INSERT INTO item (shelf_id, place) VALUES ($1, 1) RETURNING id::text', [
    id,
  ]);
  return { id, item } as { id: string; item: string };
}

async function changedShelf(world: World) {
  const [shelves, { id }] = [world.admin.model(SHELF), await newShelf(world)];
  await shelves.change(id, { name: world.unique('Shelf ') });
  return { id, entry: (await shelves.history(id))[0].id };
}

const componentFile =
  (route: string): Example =>
  async ({ admin }) => ({
    params: {
      file: /"script":"([^"]+)"/.exec(JSON.stringify(await admin.ok('GET', `/sites/admin/${route}`)))[1],
    },
  });

export const rowExamples: Examples = {
  ...each(
    `listSites getSite listModels describeModel getReference getOverview listViews getDates listRecentActions
     listCheckpoints searchLog exportLog listEntranceComponents listComponents getSiteContext getModelContext`,
    plain,
  ),
  getEntranceFile: componentFile('entrance'),
  getComponentFile: componentFile('components'),
  ...each('getSiteEndpoint getModelEndpoint', () => ({ params: { name: 'find' }, query: { name: 'Item' } })),
  ...each('postSiteEndpoint postModelEndpoint', () => ({
    params: { name: 'stock' },
    body: { name: 'Box', stock: 1 },
  })),

  ...each('listRows countRows requestCount exportRows startExport', () => ({
    query: { q: 'o', o: '-name', built__year: '2024', where: 'id > 0' },
  })),
  searchSite: () => ({ query: { q: 'Top' } }),
  getFacet: () => ({ params: { key: ITEM }, query: { facet: 'shelf_id' } }),
  listValues: () => ({ query: { field: 'name' } }),
  listCompletions: () => ({ query: { where: 'name ' } }),
  listChoices: () => ({ params: { key: ITEM }, query: { field: 'shelf_id' } }),
  saveView: () => ({ body: { name: 'Mine', query: 'q=o' } }),
  deleteView: async ({ admin }) => ({
    params: {
      id: (await admin.ok('POST', `${admin.model(SHELF).path}/views`, { name: 'Mine', query: '' })).id,
    },
  }),

  ...each('getRow previewDelete deleteRow', async (world) => ({
    params: { id: (await newShelf(world)).id },
  })),
  getForm: () => ({ query: { id: '1' } }),
  getInline: () => ({ query: { id: '1', at: 'items' } }),
  previewInlineDelete: () => ({ query: { id: '1', at: ['items', '3'] } }),
  getListForms: () => ({ body: { ids: ['1', '2'] } }),
  addRow: (world) => ({
    body: {
      values: { name: world.unique('Shelf ') },
      inlines: { items: [{ values: { name: 'Box' }, inlines: { parts: [{ values: { name: 'Lid' } }] } }] },
    },
  }),
  async changeRow(world) {
    const { id, item } = await newShelf(world);
    const items = [
      { id: item, values: { stock: 2 }, was: { stock: null } },
      { values: { name: 'Box' }, after: null },
    ];
    return { params: { id }, body: { values: { built: '2025-01-01' }, inlines: { items } } };
  },
  changeRows: async (world) => ({
    body: {
      rows: [{ id: (await newShelf(world)).id, values: { built: '2025-01-01' }, was: { name: null } }],
    },
  }),
  restoreRow: async ({ db }) => ({
    params: { key: MEMO, id: await db.value('INSERT INTO memo (deleted) VALUES (now()) RETURNING id::text') },
  }),

  uploadFile: () => ({ query: { field: 'label', name: 'label.txt' }, file: 'Fragile' }),
  async downloadFile(world) {
    const [shelves, { id }] = [world.admin.model(SHELF), await newShelf(world)];
    await shelves.change(id, {
      label: (await shelves.upload({ field: 'label', name: 'a.txt' }, 'Fragile')).body.value,
    });
    return { query: { id, field: 'label' } };
  },

  ...each('getHistory previewRevert', async (world) => ({ params: await changedShelf(world) })),
  revertEntry: async (world) => ({ params: await changedShelf(world), body: {} }),
};
