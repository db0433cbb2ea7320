import { prototypesOf } from './classes.js';
import { sharedState } from './shared-state.js';

/** A function that a user registered for the instances of a class. */
export interface Registration {
  readonly apply: (value: object) => unknown;
}

// Keyed weakly by prototype, so that a registration keeps no class alive. The newest of a list is in force.
export type Registry = WeakMap<object, Registration[]>;

export const formatters = /* @__PURE__ */ sharedState('formatters', (): Registry => new WeakMap());
export const fieldPickers = /* @__PURE__ */ sharedState('field-pickers', (): Registry => new WeakMap());

/** The registration of the value's class, or of its nearest ancestor that has one. */
export function registrationFor(registry: Registry, value: object): Registration | undefined {
  for (const prototype of prototypesOf(value)) {
    const newest = registry.get(prototype)?.at(-1);
    if (newest) return newest;
  }
  return undefined;
}
