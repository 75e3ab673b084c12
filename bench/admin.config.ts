// The same screens as django-peer/shop/admin.py, written the obvious way.
import { count, defineAdmin, defineConfig } from 'teal-admin';

export default defineConfig({
  models: [
    defineAdmin('book', {
      listDisplay: ['title', 'isbn', 'publisher', 'price', 'status', 'in_stock', 'created_at', 'reviews'],
      pageAnnotations: { reviews: count('reviews') },
      listFilter: ['status', 'in_stock', 'publisher'],
      searchFields: ['title'],
      ordering: ['-created_at'],
      dateHierarchy: 'created_at',
    }),
    defineAdmin('review', {
      listDisplay: ['id', 'book', 'rating', 'flagged', 'created_at'],
      listFilter: ['flagged'],
      ordering: ['-created_at'],
    }),
  ],
});
