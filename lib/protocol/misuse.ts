import { printValue } from '../description/description.js';
import type { Class } from '../reflect/classes/class-types.js';
import { isObject } from '../reflect/guards.js';
import { isPlainObject } from '../reflect/prototypes.js';
import { usageError } from '../runtime/usage-error.js';

/** The error for an argument of the wrong kind: `closeTo() needs a number as its delta, but got undefined.` */
export function misuse(caller: string, need: string, given: unknown, remedy?: string): TypeError {
  return usageError(`${caller}() needs ${need}, but got ${printValue(given)}.${remedy ? ` ${remedy}` : ''}`);
}

export function requireString(caller: string, value: unknown, need = 'a string'): string {
  if (typeof value !== 'string') throw misuse(caller, need, value);
  return value;
}

export function requireFunction<F>(caller: string, need: string, value: F): F {
  if (typeof value !== 'function') throw misuse(caller, need, value);
  return value;
}

export function requireClass<C extends Class>(caller: string, type: C): C {
  const isUsable = typeof type === 'function' && (isObject(type.prototype) || typeof type.prototype === 'function');
  if (!isUsable) {
    throw misuse(
      caller,
      'a class',
      type,
      typeof type === 'string' ? 'Pass the class itself, such as String or Error.' : undefined,
    );
  }
  return type;
}

export function requireSome<T>(caller: string, need: string, parts: readonly T[], remedy?: string): readonly T[] {
  if (parts.length > 0) return parts;
  throw usageError(`${caller}() needs at least one ${need}, but got none.${remedy ? ` ${remedy}` : ''}`);
}

export function requireKey<K>(caller: string, key: K): K {
  if (!['string', 'number', 'symbol'].includes(typeof key)) throw misuse(caller, 'a property name', key);
  return key;
}

/**
 * Checks that each option is a number from 0 to `most`.
 *
 * @param units The unit of each option, by name. The first option is the example in the error message.
 */
export function requireAmounts<Options>(
  caller: string,
  options: Options,
  units: Record<string, string>,
  most: number,
): Options {
  const names = Object.keys(units);
  if (!isPlainObject(options)) throw misuse(caller, `options such as { ${names[0]}: 500 }`, options);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) throw misuse(caller, `only the options ${names.join(' and ')}`, name);
    if (value !== undefined && !(typeof value === 'number' && value >= 0 && value <= most)) {
      throw misuse(caller, `a number of ${units[name]} as its ${name}`, value);
    }
  }
  return options;
}
