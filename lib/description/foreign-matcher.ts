import { hasMethod } from '../reflect/properties.js';

interface Asymmetric {
  asymmetricMatch(actual: unknown, context: object): unknown;
  jasmineToString?(print: (sample: unknown) => string): unknown;
  toAsymmetricMatcher?(): unknown;
}

interface Tester {
  test(actual: unknown): unknown;
  readonly message: string;
}

/**
 * Whether an object is another library's matcher. Either it has `asymmetricMatch`, or it has `test` and a `message` and
 * inherits `and` and `or`. Plain data with a `test` function does not inherit those.
 */
export function isForeignMatcher(value: object): value is Asymmetric | Tester {
  const candidate = value as Partial<Asymmetric & Tester>;
  try {
    if (typeof candidate.asymmetricMatch === 'function') return true;
    if (typeof candidate.test !== 'function' || typeof candidate.message !== 'string') return false;
    return ['and', 'or'].every((name) => hasMethod(Object.getPrototypeOf(value), name));
  } catch {
    return false;
  }
}

export function foreignMatcherHolds(matcher: Asymmetric | Tester, actual: unknown, context: object): unknown {
  return 'asymmetricMatch' in matcher ? matcher.asymmetricMatch(actual, context) : matcher.test(actual);
}

/** The description that another library's matcher gives of itself. Many leave out their sample, so that is added. */
export function describeForeignMatcher(matcher: Asymmetric | Tester, print: (sample: unknown) => string): string {
  if (!('asymmetricMatch' in matcher)) return matcher.message;
  if (matcher.toAsymmetricMatcher) return String(matcher.toAsymmetricMatcher());
  if (matcher.jasmineToString) return String(matcher.jasmineToString(print)).replace(/^<([^]*)>$/, '$1');
  const name = String((matcher as { toString(): unknown }).toString());
  const words = name.startsWith('[object ') ? 'an asymmetric matcher' : name;
  return 'sample' in matcher ? `${words} ${print(matcher.sample)}` : words;
}
