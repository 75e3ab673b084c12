import type { Draft } from '../draft.js';
import { SHELF } from '../project.js';
import type { World } from '../world.js';
import { jobExamples } from './jobs.js';
import { peopleExamples } from './people.js';
import { rolloutExamples } from './rollouts.js';
import { rowExamples } from './rows.js';
import { signInExamples } from './sign-in.js';

export const EXAMPLES = {
  ...signInExamples,
  ...peopleExamples,
  ...rowExamples,
  ...jobExamples,
  ...rolloutExamples,
};

export async function exampleOf(id: string, world: World): Promise<Draft> {
  const { params, ...rest } = await EXAMPLES[id](world);
  return { caller: world.admin, query: {}, params: { site: 'admin', key: SHELF, ...params }, ...rest };
}
