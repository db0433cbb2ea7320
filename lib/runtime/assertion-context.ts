import { assertionScope, type Caches, type Reviewer } from './shared-state.js';

/** Starts an assertion. Pass the result to `leaveAssertion`, because assertions can be nested. */
export function enterAssertion(): Caches {
  const outer = assertionScope.memory;
  assertionScope.memory = null;
  return outer;
}

export function leaveAssertion(outer: Caches): void {
  assertionScope.memory = outer;
  if (outer === undefined) assertionScope.reviewer = undefined;
}

/** The reviewer of the running assertion, created if necessary. Gives `undefined` outside an assertion. */
export function ensureReviewer<R extends Reviewer>(create: () => R): R | undefined {
  return assertionScope.memory === undefined ? undefined : ((assertionScope.reviewer ??= create()) as R);
}

/** The reviewer that an assertion must consult, if any. `outer` is the result of its `enterAssertion`. */
export function reviewerFor(outer: Caches): Reviewer | undefined {
  return outer === undefined ? assertionScope.reviewer : undefined;
}

/** What `owner` has cached during the running assertion; `undefined` outside one. */
export function assertionCache<Entry>(owner: unknown): Map<unknown, Entry> | undefined {
  if (assertionScope.memory === undefined) return undefined;
  const memory = (assertionScope.memory ??= new Map<unknown, Map<unknown, unknown>>());
  let cache = memory.get(owner);
  if (!cache) memory.set(owner, (cache = new Map()));
  return cache as Map<unknown, Entry>;
}

/** Like `assertionCache`, for entries that depend on a verdict. They are cleared before the matcher is run again. */
export function verdictCache<Entry>(owner: unknown): Map<unknown, Entry> | undefined {
  const caches = assertionCache<Map<unknown, Entry>>('verdicts');
  if (caches && !caches.has(owner)) caches.set(owner, new Map());
  return caches?.get(owner);
}

export function forgetVerdicts(): void {
  assertionCache('verdicts')?.clear();
}
