import { BaseMatcher, type Description, type Matcher, StringDescription } from 'charmest';
import { withoutColours } from '../print/escape.js';
import { type Opposable, OPPOSITE } from '../protocol/matcher.js';
import { nameOf } from '../reflect/functions.js';
import { isThenable, refusePromise } from '../reflect/promises.js';
import { peek, tagOf } from '../reflect/properties.js';
import { actingAs, USER } from '../runtime/activity.js';
import { usageError } from '../runtime/usage-error.js';
import { jestContext } from './jest-context.js';

interface Result {
  readonly pass: boolean;
  readonly message?: string | (() => string);
}

/** Some packages type their matchers as they are called after `expect()`: without the value, and with any result. */
type FactoryFor<F> = F extends (this: never, ...args: infer Args) => infer Returned
  ? unknown extends Returned
    ? (...args: Args) => Matcher
    : Args extends [infer Actual, ...infer Others]
      ? (...args: Others) => Matcher<0 extends 1 & Actual ? unknown : Actual>
      : () => Matcher
  : never;

/**
 * Makes a matcher factory from a function that was written for Jest's `expect.extend`, such as those of jest-extended and
 * jest-dom. Under `not` it has its own wording.
 *
 * @example
 * const divisibleBy = fromJest(function toBeDivisibleBy(received: number, divisor: number) {
 *   return { pass: received % divisor === 0, message: () => `${received} left ${received % divisor}` };
 * });
 * assertThat([3, 6], everyItem(divisibleBy(3)));
 */
export function fromJest<F extends (this: never, ...args: never) => Result>(matcherFunction: F): FactoryFor<F> {
  if (typeof matcherFunction !== 'function') {
    const given = new StringDescription().appendValue(matcherFunction).toString();
    throw usageError(`fromJest() needs one matcher function, as in fromJest(matchers.toBeEven), but got ${given}.`);
  }
  const name = nameOf(matcherFunction) || 'a Jest matcher';
  if (tagOf(matcherFunction) === '[object AsyncFunction]') throw usageError(`${name} is async. ${REMEDY}`);
  const create: unknown = (...args: unknown[]) =>
    new JestMatcher(name, matcherFunction as unknown as JestFunction, args, false);
  return create as FactoryFor<F>;
}

type JestFunction = (...args: unknown[]) => unknown;

const REMEDY = 'Matchers are synchronous: await the value first, or use settled() or eventually().';

class JestMatcher extends BaseMatcher implements Opposable {
  /** Some matchers call the value, so explaining does not run them again. */
  private last: { readonly actual: unknown; readonly result: Result } | undefined;
  private opposite: JestMatcher | undefined;

  constructor(
    private readonly name: string,
    private readonly code: JestFunction,
    private readonly args: readonly unknown[],
    private readonly isNot: boolean,
  ) {
    super();
  }

  /** Under `.not`, such a matcher may take more values, or ask something else. */
  get [OPPOSITE](): JestMatcher {
    return (this.opposite ??= new JestMatcher(this.name, this.code, this.args, !this.isNot));
  }

  override accepts(actual: unknown): boolean {
    return this[OPPOSITE].matches(actual) || this.matches(actual);
  }

  matches(actual: unknown): boolean {
    if (isThenable(actual)) return false;
    const result = this.run(actual);
    const isMatch = result.pass !== this.isNot;
    this.last = isMatch ? undefined : { actual, result };
    return isMatch;
  }

  describeTo(description: Description): void {
    description.appendValueList(`${this.name}(`, ', ', ')', this.args);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    if (isThenable(actual)) return super.describeMismatch(actual, description);
    const { message = '' } = this.last && Object.is(this.last.actual, actual) ? this.last.result : this.run(actual);
    description.appendText(
      withoutColours(typeof message === 'function' ? message() : message)
        .trim()
        .replace(/ +$/gm, ''),
    );
  }

  override describeMatch(actual: unknown, description: Description): void {
    description.appendMismatchOf(this[OPPOSITE], actual);
  }

  private run(actual: unknown): Result {
    const result = actingAs(USER, () => this.code.call(jestContext(this.isNot), actual, ...this.args));
    refusePromise(result, this.name, REMEDY);
    if (typeof peek(result, 'pass') === 'boolean') return result as Result;
    const given = new StringDescription().appendValue(result).toString();
    throw usageError(`${this.name} must return { pass, message } with true or false for pass, but returned ${given}.`);
  }
}
