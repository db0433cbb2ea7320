import { sharedState } from './shared-state.js';

/** What the running assertion remembers: `undefined` outside an assertion, `null` until it is first needed. */
type Memory = Map<unknown, Map<unknown, unknown>> | null | undefined;

/** Has the last word on an assertion. Only the whole verdict tells whether a snapshot should be recorded. */
export interface Reviewer {
  /** @param judgeAgain Asks the assertion's matcher once more. It is not given while a later try may still pass. */
  review(verdict: boolean, judgeAgain?: () => boolean): boolean;
}

/** The reviewer belongs to the outermost assertion. */
const scope = /* @__PURE__ */ sharedState('scope', (): { memory: Memory; reviewer?: Reviewer } => ({
  memory: undefined,
}));

/** Starts an assertion. Its result goes to `leaveAssertion`, since assertions nest. */
export function enterAssertion(): Memory {
  const outer = scope.memory;
  scope.memory = null;
  return outer;
}

export function leaveAssertion(outer: Memory): void {
  scope.memory = outer;
  if (outer === undefined) scope.reviewer = undefined;
}

/** The reviewer of the running assertion, which gets one now if it has none; `undefined` outside an assertion. */
export function ensureReviewer<R extends Reviewer>(create: () => R): R | undefined {
  return scope.memory === undefined ? undefined : ((scope.reviewer ??= create()) as R);
}

/** The reviewer that an assertion has to ask, given what `enterAssertion` returned to it. */
export function reviewerFor(outer: Memory): Reviewer | undefined {
  return outer === undefined ? scope.reviewer : undefined;
}

/** What `owner` has cached during the running assertion; `undefined` outside one. */
export function assertionCache<Entry>(owner: unknown): Map<unknown, Entry> | undefined {
  if (scope.memory === undefined) return undefined;
  const memory = (scope.memory ??= new Map<unknown, Map<unknown, unknown>>());
  let cache = memory.get(owner);
  if (!cache) memory.set(owner, (cache = new Map()));
  return cache as Map<unknown, Entry>;
}

/** `assertionCache` for what holds a verdict, and so is forgotten before the assertion is judged again. */
export function verdictCache<Entry>(owner: unknown): Map<unknown, Entry> | undefined {
  const caches = assertionCache<Map<unknown, Entry>>('verdicts');
  if (caches && !caches.has(owner)) caches.set(owner, new Map());
  return caches?.get(owner);
}

export function forgetVerdicts(): void {
  assertionCache('verdicts')?.clear();
}
