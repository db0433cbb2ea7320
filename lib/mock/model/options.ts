import { misuse } from '../../protocol/misuse.js';
import { nameOf } from '../../reflect/functions.js';
import { isObject, isPresent } from '../../reflect/guards.js';
import { isPlainObject } from '../../reflect/prototypes.js';

/** How a mock records and answers. */
export interface MockOptions {
  /** Each member and each result is a mock too, the same one for the same path. Default false. */
  readonly deep?: boolean;
  /** Arguments are recorded as they were at the call, rather than by reference. Default false. */
  readonly copyArguments?: boolean;
}

export type SpyOptions = Pick<MockOptions, 'copyArguments'>;

/** Reads the arguments `name?, options?`. Either may be given alone. */
export function nameAndOptions(
  caller: string,
  given: readonly unknown[],
  known: readonly (keyof MockOptions)[],
): { name: string | undefined; options: MockOptions } {
  if (given.length === 0) return { name: undefined, options: {} };
  const [name, options = {}, ...rest] = isObject(given[0]) ? [undefined, ...given] : given;
  if (name !== undefined && typeof name !== 'string') throw misuse(caller, 'a text as the name', name);
  const need = `options such as { ${known.map((option) => `${option}: true`).join(', ')} }`;
  if (!isPlainObject(options) || rest.some(isPresent)) throw misuse(caller, `a name and then ${need}`, given);
  for (const [option, value] of Object.entries(options)) {
    const isValid = known.includes(option as never) && (value === undefined || typeof value === 'boolean');
    if (!isValid) throw misuse(caller, need, options);
  }
  return { name, options: { ...options } };
}

export function instanceName(type: unknown): string | undefined {
  return nameOf(type).replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase()) || undefined;
}
