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

/** What `owner` has noted about values during the running assertion; `undefined` outside one. */
export function notesOf<Note>(owner: unknown): Map<unknown, Note> | undefined {
  if (scope.memory === undefined) return undefined;
  const memory = (scope.memory ??= new Map<unknown, Map<unknown, unknown>>());
  let notes = memory.get(owner);
  if (!notes) memory.set(owner, (notes = new Map()));
  return notes as Map<unknown, Note>;
}
