import { fieldPickers, type Registration, type Registry } from '../../runtime/shared-state.js';
import type { Profile } from './profile.js';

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
