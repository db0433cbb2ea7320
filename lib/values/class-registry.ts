import { type Class, prototypesOf } from './classes.js';
import { requireClass, requireFunction } from './misuse.js';
import { sharedState } from './shared-state.js';

/** A function that a user registered for the instances of a class. */
export interface Registration {
  readonly apply: (value: object) => unknown;
}

// Keyed weakly by prototype, so that a registration keeps no class alive. The newest of a list is in force.
type Registry = WeakMap<object, Registration[]>;

export const formatters = /* @__PURE__ */ sharedState('formatters', (): Registry => new WeakMap());
export const fieldPickers = /* @__PURE__ */ sharedState('field-pickers', (): Registry => new WeakMap());

export function register(
  caller: string,
  registry: Registry,
  type: Class,
  apply: (value: never) => unknown,
): () => void {
  const prototype = requireClass(caller, type).prototype as object;
  const added = { apply: requireFunction(caller, 'a function as its second argument', apply) } as Registration;
  const others = (): Registration[] => (registry.get(prototype) ?? []).filter((each) => each !== added);
  registry.set(prototype, [...others(), added]);
  return () => void registry.set(prototype, others());
}

/** The registration of the value's class, or of its nearest ancestor that has one. */
export function registrationFor(registry: Registry, value: object): Registration | undefined {
  for (const prototype of prototypesOf(value)) {
    const newest = registry.get(prototype)?.at(-1);
    if (newest) return newest;
  }
  return undefined;
}
