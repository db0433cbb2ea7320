import { isMatcher } from '../description/matcher.js';
import { isArray, isObject } from '../reflect/guards.js';
import { hasMethod, tagOf } from '../reflect/properties.js';

type Equal = (actual: unknown, expected: unknown) => boolean;

/** What Vitest gives a tester as `this`. */
interface Vitest {
  equals(one: unknown, other: unknown, testers: unknown): boolean;
}

/**
 * The second argument of `asymmetricMatch`, which a matcher such as `objectContaining` uses to compare parts. Vitest
 * expects a list of testers, and Jasmine an object with `equals` and `contains`, so this is both.
 */
export function foreignContext(equal: Equal, print: (value: unknown) => string): object {
  const open: (readonly [object, object])[] = [];

  // Without a tester for them, Vitest treats any two Maps or Sets as equal.
  function tester(this: Vitest, sample: unknown, actual: unknown, testers: unknown): boolean | undefined {
    if (isMatcher(sample)) return equal(actual, sample);
    if (!isCollection(sample) || !isCollection(actual)) return undefined;
    if (!/^\[object (Map|Set)]$/.test(tagOf(sample))) return equal(actual, sample);
    if (open.some(([one, other]) => one === sample && other === actual)) return true;
    open.push([sample, actual]);
    try {
      // Vitest compares the members itself, because its rules differ from ours: it ignores classes and undefined
      // fields.
      const [wanted, found] = [[...sample], [...actual]];
      const pairs = (one: unknown, other: unknown): boolean => this.equals(one, other, testers);
      return (
        sample.constructor === actual.constructor &&
        wanted.length === found.length &&
        wanted.every((one, index) => pairs(one, found[index]) || found.some((other) => pairs(one, other))) &&
        found.every((other, index) => pairs(wanted[index], other) || wanted.some((one) => pairs(one, other)))
      );
    } finally {
      open.pop();
    }
  }

  // Jasmine's matchers put their sample on either side.
  const equals: Equal = (one, other) => equal(one, other) || equal(other, one);
  const contains = (whole: unknown, part: unknown): boolean =>
    typeof whole === 'string'
      ? whole.includes(part as string)
      : Array.from((whole ?? []) as Iterable<unknown>).some((item) => equals(item, part));
  return Object.assign([tester], { equals, contains, pp: print });
}

function isCollection(value: unknown): value is Iterable<unknown> & object {
  return isObject(value) && !isArray(value) && hasMethod(value, Symbol.iterator);
}
