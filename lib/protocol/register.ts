import type { Class } from '../reflect/classes/class-types.js';
import { type Registration, type Registry, registryChanges } from '../runtime/shared-state.js';
import { requireClass, requireFunction } from './misuse.js';

/** Registers a user's function for a class, and returns a function that undoes that. */
export function register(
  caller: string,
  registry: Registry,
  type: Class,
  apply: (value: never) => unknown,
): () => void {
  const prototype = requireClass(caller, type).prototype as object;
  const added = { apply: requireFunction(caller, 'a function as its second argument', apply) } as Registration;
  const others = (): Registration[] => (registry.get(prototype) ?? []).filter((each) => each !== added);
  const store = (registrations: Registration[]): void => {
    registry.set(prototype, registrations);
    registryChanges.count++;
  };
  store([...others(), added]);
  return () => store(others());
}
