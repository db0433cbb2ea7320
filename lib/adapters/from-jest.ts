import { type Description, printValue } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { withoutColours } from '../print/escape.js';
import { BaseMatcher } from '../protocol/base-matcher.js';
import { type Negatable, OPPOSITE } from '../protocol/marks.js';
import { misuse } from '../protocol/misuse.js';
import { isAsync, isClass, nameOf } from '../reflect/functions.js';
import { isThenable, refusePromise } from '../reflect/promises.js';
import { peek } from '../reflect/properties.js';
import { actingAs, USER } from '../runtime/activity.js';
import { AssertionCache } from '../runtime/assertion-context.js';
import { isUsageError, usageError } from '../runtime/usage-error.js';
import { jestContext } from './jest-context.js';
import { watchCalls } from './single-call.js';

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
 * Makes a matcher factory from a function that was written for Jest's `expect.extend`, such as those of jest-extended
 * and jest-dom. Under `not`, it uses the function's own negated message. If the function throws, the match fails, even
 * under `not`.
 *
 * @example
 * const divisibleBy = fromJest(function toBeDivisibleBy(received: number, divisor: number) {
 *   return { pass: received % divisor === 0, message: () => `${received} left ${received % divisor}` };
 * });
 * assertThat([3, 6], everyItem(divisibleBy(3)));
 */
export function fromJest<F extends (this: never, ...args: never) => Result>(matcherFunction: F): FactoryFor<F> {
  if (typeof matcherFunction !== 'function') {
    throw misuse('fromJest', 'one matcher function, as in fromJest(matchers.toBeEven)', matcherFunction);
  }
  const name = nameOf(matcherFunction) || 'a Jest matcher';
  if (isAsync(matcherFunction)) throw usageError(`${name} is async. ${REMEDY}`);
  const create: unknown = (...args: unknown[]) =>
    new JestMatcher(name, matcherFunction as unknown as JestFunction, args, false);
  return create as FactoryFor<F>;
}

type JestFunction = (...args: unknown[]) => unknown;

const REMEDY = 'Matchers are synchronous: await the value first, or use settled() or eventually().';

/** The result of one run of the matcher's function: a verdict and its context, or an error. */
type Run = { readonly result: Result; readonly context: { isNot: boolean } } | { readonly error: unknown };

class JestMatcher extends BaseMatcher implements Negatable {
  /** The last failed run, so that explaining it does not run the function again. */
  private last: { readonly actual: unknown; readonly run: Run } | undefined;
  private opposite: JestMatcher | undefined;

  constructor(
    private readonly name: string,
    private readonly code: JestFunction,
    private readonly args: readonly unknown[],
    private readonly isNot: boolean,
    /** By the function under test. A matcher shares them with its negation. */
    private readonly runs = new AssertionCache<unknown, Run>(),
  ) {
    super();
  }

  /** Under `.not`, such a matcher may accept more values, or check something else. */
  get [OPPOSITE](): JestMatcher {
    return (this.opposite ??= new JestMatcher(this.name, this.code, this.args, !this.isNot, this.runs));
  }

  override accepts(actual: unknown): boolean {
    return this[OPPOSITE].matches(actual) || this.matches(actual);
  }

  matches(actual: unknown): boolean {
    if (isThenable(actual)) return false;
    const run = this.runOnce(actual);
    const isMatch = 'result' in run && run.result.pass !== this.isNot;
    this.last = isMatch ? undefined : { actual, run };
    return isMatch;
  }

  describeTo(description: Description): void {
    description.appendValueList(`${this.name}(`, ', ', ')', this.args);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    if (isThenable(actual)) return super.describeMismatch(actual, description);
    const run = this.last && Object.is(this.last.actual, actual) ? this.last.run : this.runOnce(actual);
    if ('error' in run) {
      const message = peek(run.error, 'message');
      description.appendText(`${this.name} threw`).attach({ cause: run.error });
      if (typeof message === 'string' && message) description.appendText(`: ${tidy(message)}`);
      else description.appendText(' ').appendValue(run.error);
      return;
    }
    // The run may have been made by the negated matcher.
    run.context.isNot = this.isNot;
    const { message = '' } = run.result;
    description.appendText(tidy(typeof message === 'function' ? message() : message));
  }

  override describeMatch(actual: unknown, description: Description): void {
    description.appendMismatchOf(this[OPPOSITE], actual);
  }

  /** A run that called the function under test is reused for the whole assertion, and by the negated matcher. */
  private runOnce(actual: unknown): Run {
    if (typeof actual !== 'function') return this.run(actual);
    const known = this.runs.get(actual);
    if (known) return known;
    // A matcher that takes a function may call that before and after the call, as toChange does, so it needs its own
    // call.
    const mayReplay = !this.args.some((argument) => typeof argument === 'function' && !isClass(argument));
    const watch = watchCalls(actual as JestFunction, mayReplay);
    const run = this.run(watch.proxy);
    // The matcher did not call the function, so it checks it as a value and needs the original.
    if (!watch.wasCalled) return this.run(actual);
    this.runs.set(actual, run);
    return run;
  }

  private run(actual: unknown): Run {
    const context = jestContext(this.isNot);
    let result: unknown;
    try {
      result = actingAs(USER, () => this.code.call(context, actual, ...this.args));
    } catch (error) {
      if (isUsageError(error)) throw error;
      return { error };
    }
    refusePromise(result, this.name, REMEDY);
    if (typeof peek(result, 'pass') === 'boolean') return { result: result as Result, context };
    throw usageError(
      `${this.name} must return { pass, message } with true or false for pass, but returned ${printValue(result)}.`,
    );
  }
}

function tidy(message: string): string {
  return withoutColours(message).trim().replace(/ +$/gm, '');
}
