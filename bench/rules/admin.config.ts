import { defineAdmin, defineConfig } from 'teal-admin';

export default defineConfig({
  models: [
    defineAdmin('purchase', {
      listDisplay: ['reference', 'region', 'customer', 'total', 'card', 'created_at'],
      ordering: ['-created_at'],
    }),
  ],
});
