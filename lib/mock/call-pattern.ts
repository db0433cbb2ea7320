import { anything, type Description, equalToObject, type Matcher } from 'charmest';
import { refuseUncalled } from './argument-matchers.js';
import { type Access, calleeOf, type MockState } from './recording/mock-state.js';
import { type Captures, session } from './session.js';

/** Hands a matching call's arguments to the captors, and returns how to take them back. */
export type Capture = () => (() => void)[];

/** A member of a mock and matchers for its arguments: what `when` stubs and `verify` looks for. */
export class CallPattern {
  readonly mock: MockState;
  readonly key: Access['key'];
  readonly how: Access['how'];
  private readonly matchers: readonly Matcher[];
  /** The `anyArgs()` at the end. */
  private readonly rest: Matcher | undefined;

  constructor({ mock, key, how, args }: Access) {
    this.mock = mock;
    this.key = key;
    this.how = how;
    args.forEach(refuseUncalled);
    const restAt = args.findIndex((argument) => session.placeholders.get(argument) === 'rest');
    this.rest = args[restAt] as Matcher | undefined;
    if (this.rest && restAt < args.length - 1) this.rest.matches(undefined);
    this.matchers = (this.rest ? args.slice(0, -1) : args).map((argument) => equalToObject(argument));
  }

  /** The arguments of a call, if it was one of this member. */
  argumentsOf({ mock, key, how, args }: Access): readonly unknown[] | undefined {
    if (how !== this.how) return undefined;
    if (key === this.key && this.mock.standsFor(mock)) return args;
    // A mock cannot know whether it stands for a function, or for an object that has methods of these names.
    if (how !== 'call' || (key !== 'call' && key !== 'apply')) return undefined;
    const callee = mock.member(undefined);
    if (callee.key !== this.key || !this.mock.standsFor(callee.mock)) return undefined;
    return key === 'call' ? args.slice(1) : Array.from((args[1] ?? []) as unknown[]);
  }

  /** A matcher for each of these arguments, unless their number is wrong. */
  matchersFor(args: readonly unknown[]): readonly Matcher[] {
    return this.rest ? [...this.matchers, ...args.slice(this.matchers.length).map(() => anything())] : this.matchers;
  }

  fits(access: Access): boolean {
    const args = this.argumentsOf(access);
    const { matchers } = this;
    if (!args || (this.rest ? args.length < matchers.length : args.length !== matchers.length)) return false;
    return matchers.every((matcher, index) => matcher.matches(args[index]));
  }

  /** `undefined` unless the call matches wholly. */
  match(access: Access): Capture | undefined {
    if (access.how !== this.how) return undefined;
    const outer = session.captures;
    const captures: Captures = (session.captures = []);
    try {
      if (!this.fits(access)) return undefined;
      // A captor that was tried on several parts keeps the last.
      return captures.length === 0 ? () => [] : () => [...new Map(captures).values()].map((keep) => keep());
    } finally {
      session.captures = outer;
    }
  }

  describeTo(description: Description): void {
    description.appendText(calleeOf(this));
    if (this.how !== 'read') {
      description.appendList('(', ', ', ')', this.rest ? [...this.matchers, this.rest] : this.matchers);
    }
  }
}
