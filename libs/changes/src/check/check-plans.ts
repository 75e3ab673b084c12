import type { Model } from '@teal/model';
import { Plan } from '../plan/plan.js';
import { Write } from '../write.js';
import { checkInDatabase } from './check-in-database.js';
import { checkLimits } from './inline-limits.js';
import { checkRepeatedRows } from './repeated-rows.js';
import { validateRow, validateSet } from './validators.js';

export function byModel(plans: readonly Plan[]): Plan[][] {
  const groups = new Map<Model, Plan[]>();
  for (const plan of plans)
    (groups.get(plan.model) ?? groups.set(plan.model, []).get(plan.model))?.push(plan);
  return [...groups.values()];
}

/** Checks rows and their inlines, with a few statements however many there are. Each fault goes to its plan. */
export async function checkPlans(write: Write, roots: readonly Plan[]): Promise<void> {
  const plans = roots.flatMap((root) => root.tree());
  const touched = plans.filter((plan) => plan.touched);
  for (const group of byModel(plans)) checkRepeatedRows(group);
  for (const group of byModel(touched)) await checkInDatabase(write, group);
  for (const plan of touched) await validateRow(write, plan);
  for (const plan of plans) {
    for (const set of plan.sets) {
      await checkLimits(write, plan, set);
      await validateSet(write, plan, set);
    }
  }
}
