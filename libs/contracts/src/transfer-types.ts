export type {
  ExportQuery,
  ImportDescription,
  ImportedRow,
  ImportReport,
  ImportSettings,
} from './schemas/transfer.js';
