export * from './call.js';
export * from './handles.js';
export * from './identity.js';
export * from './runtime.js';
export * from './server.js';
export * from './job.providers.js';
export * from './row-counter.provider.js';
export * from './file-transfer.js';
