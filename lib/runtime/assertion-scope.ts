import { sharedState } from './shared-state.js';

/** What the running assertion remembers: `undefined` outside an assertion, `null` until it is first needed. */
type Memory = Map<unknown, Map<unknown, unknown>> | null | undefined;

const scope = /* @__PURE__ */ sharedState('scope', (): { memory: Memory } => ({ memory: undefined }));

/** Starts an assertion. Its result goes to `leaveAssertion`, since assertions nest. */
export function enterAssertion(): Memory {
  const outer = scope.memory;
  scope.memory = null;
  return outer;
}

export function leaveAssertion(outer: Memory): void {
  scope.memory = outer;
}

/** What `owner` has cached during the running assertion; `undefined` outside one. */
export function assertionCache<Entry>(owner: unknown): Map<unknown, Entry> | undefined {
  if (scope.memory === undefined) return undefined;
  const memory = (scope.memory ??= new Map<unknown, Map<unknown, unknown>>());
  let cache = memory.get(owner);
  if (!cache) memory.set(owner, (cache = new Map()));
  return cache as Map<unknown, Entry>;
}
