/**
 * Runs a hook that wraps a step, and tells whether it took the step. The step runs once, is waited for even if the
 * hook forgets to, and fails the write even if the hook catches its error.
 */
export async function wrapped(
  hook: (step: () => Promise<void>) => unknown,
  step: () => Promise<void>,
): Promise<boolean> {
  let started: Promise<void> | undefined;
  try {
    await hook(() => {
      started ??= step();
      started.catch(() => undefined);
      return started;
    });
  } finally {
    await started;
  }
  return started !== undefined;
}

/** For a hook that may not skip its step: the person would be told of a save that never happened. */
export async function around(
  name: string,
  hook: ((step: () => Promise<void>) => unknown) | undefined,
  step: () => Promise<void>,
): Promise<void> {
  if (!hook) return step();
  if (!(await wrapped(hook, step)))
    throw new Error(`${name} did not call save(). To refuse a save, throw a ValidationError.`);
}
