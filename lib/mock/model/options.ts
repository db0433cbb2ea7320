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
  /** A call fails at once if its member has stubs and it matches none of them. Default false. */
  readonly strict?: boolean;
}

export const MOCK_OPTIONS = ['deep', 'copyArguments', 'strict'] as const;
export const SPY_OPTIONS = ['copyArguments', 'strict'] as const;

export type SpyOptions = Pick<MockOptions, (typeof SPY_OPTIONS)[number]>;

/** Reads the arguments `name?, options?`. Either may be given alone. */
export function nameAndOptions(
  caller: string,
  given: readonly unknown[],
  known: readonly (keyof MockOptions)[],
): { name: string | undefined; options: MockOptions } {
  if (given.length === 0) return { name: undefined, options: {} };
  const [name, options = {}, ...rest] = isObject(given[0]) ? [undefined, ...given] : given;
  if (name !== undefined && typeof name !== 'string') throw misuse(caller, 'a text as the name', name);
  if (!isPlainObject(options) || rest.some(isPresent)) throw misuse(caller, `a name and then ${inWords(known)}`, given);
  return { name, options: requireOptions(caller, options, known) };
}

export function requireOptions(caller: string, options: unknown, known: readonly (keyof MockOptions)[]): MockOptions {
  const isValid = ([option, value]: [string, unknown]): boolean =>
    known.includes(option as never) && (value === undefined || typeof value === 'boolean');
  if (options === undefined || (isPlainObject(options) && Object.entries(options).every(isValid))) {
    return { ...options };
  }
  throw misuse(caller, inWords(known), options);
}

function inWords(known: readonly (keyof MockOptions)[]): string {
  return `options such as { ${known.map((option) => `${option}: true`).join(', ')} }`;
}

export function instanceName(type: unknown): string | undefined {
  return nameOf(type).replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase()) || undefined;
}
