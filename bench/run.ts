import startServer from '@teal/testing/global-setup';
import { benchAudit } from './audit/bench-audit.js';
import { benchBulk } from './bulk/bench-bulk.js';
import { benchForms } from './forms/bench-forms.js';
import { benchLists } from './lists/bench-lists.js';
import { hardware } from './measure.js';
import { benchServices } from './production/bench-services.js';
import { benchSoak } from './production/bench-soak.js';
import { benchRules } from './rules/bench-rules.js';
import { benchTransfer } from './transfer/bench-transfer.js';
import { benchRollouts } from './rollouts/bench-rollouts.js';
import { benchWideSchema } from './wide-schema.js';

const BENCHMARKS: Record<string, () => Promise<void>> = {
  schema: benchWideSchema,
  lists: benchLists,
  rules: benchRules,
  forms: benchForms,
  bulk: benchBulk,
  audit: benchAudit,
  transfer: benchTransfer,
  rollouts: benchRollouts,
  services: benchServices,
  soak: benchSoak,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const stopServer = await startServer();
try {
  console.log(hardware());
  for (const name of names) {
    const benchmark = BENCHMARKS[name];
    if (!benchmark)
      throw new Error(`There is no benchmark "${name}"; choose from ${Object.keys(BENCHMARKS).join(', ')}.`);
    await benchmark();
  }
} finally {
  await stopServer();
}
