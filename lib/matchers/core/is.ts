import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import { refuseExtra, refuseUnused } from '../../protocol/extra-arguments.js';
import type { Given, ProvenBy, Proves, SubjectOf } from '../../protocol/matcher-types.js';
import { requireClass } from '../../protocol/misuse.js';
import type { Class, InstanceOf } from '../../reflect/classes/class-types.js';
import { isClass } from '../../reflect/functions.js';
import { DelegatingMatcher } from './delegating-matcher.js';
import { IsEqual } from './equal-to.js';
import { IsInstanceOf } from './instance-of.js';

type Constructor = (abstract new (...args: never) => unknown) | BigIntConstructor | SymbolConstructor;

/**
 * The first branch is never taken, and only infers whether the argument proves a type. `ProvenBy` alone cannot tell for
 * a type parameter, and would stay in the type of the value under test.
 */
type WithProof<Argument, Proof> = [Proof, 0] extends [unknown, 1] ? Proves<Proof> : Argument;

/**
 * Reads well in front of another matcher, and changes nothing. Given a value, it is `is(equalTo(value))`; given a class,
 * it matches that class itself or an instance of it.
 *
 * @example
 * assertThat(2 + 3, is(5));
 * assertThat('abc', is(startsWith('a')));
 * assertThat(new Date(), is(Date));
 */
export function is<const V, T = V extends Constructor ? unknown : SubjectOf<V>, Proof = unknown>(
  expected: WithProof<Given<T, V, Constructor>, Proof>,
): Matcher<T> & Proves<unknown extends Proof ? unknown : ProvenBy<V>> {
  refuseExtra('is', arguments, 1, 'For one of several values use oneOf().');
  if (isMatcher(expected)) return new Is(expected);
  return new Is(isClass(expected) ? new IsClassOrInstance(expected) : new IsEqual(expected));
}

/**
 * Short for `is(instanceOf(type))`.
 *
 * @example
 * assertThat(new RangeError('low'), isA(Error));
 */
export function isA<C extends Class>(type: C): Matcher & Proves<InstanceOf<C>> {
  refuseUnused('isA', arguments);
  return new Is(new IsInstanceOf(requireClass('isA', type)));
}

class Is extends DelegatingMatcher {
  describeTo(description: Description): void {
    description.appendText('is ').appendDescriptionOf(this.inner);
  }
}

class IsClassOrInstance extends IsInstanceOf {
  override matches(actual: unknown): boolean {
    return actual === this.type || super.matches(actual);
  }
}
