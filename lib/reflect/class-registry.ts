import { sharedState } from '../runtime/shared-state.js';
import type { Profile } from './profile.js';

/** A function that a user registered for the instances of a class. */
export interface Registration {
  readonly apply: (value: object) => unknown;
}

// Keyed weakly by prototype, so that a registration keeps no class alive. The newest of a list is in force.
export type Registry = WeakMap<object, Registration[]>;

export const formatters = /* @__PURE__ */ sharedState('formatters', (): Registry => new WeakMap());
export const fieldPickers = /* @__PURE__ */ sharedState('field-pickers', (): Registry => new WeakMap());

/** Counts the changes to all registries, so that what was looked up can be kept until the next. */
export const registryChanges = /* @__PURE__ */ sharedState('registry-changes', () => ({ count: 0 }));

/** The registration of a class, or of its nearest ancestor that has one. */
export function registrationFor(registry: Registry, { prototypes }: Profile): Registration | undefined {
  for (const prototype of prototypes) {
    const registrations = registry.get(prototype);
    if (registrations?.length) return registrations[registrations.length - 1];
  }
  return undefined;
}

/** Whether a `compareBy` is in force for a class. */
export function hasFieldPicker(profile: Profile): boolean {
  return registrationFor(fieldPickers, profile) !== undefined;
}
