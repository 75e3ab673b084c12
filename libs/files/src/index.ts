export * from './file-key.js';
export * from './image-type.js';
export * from './postgres-storage.js';
export * from './uploads.js';
