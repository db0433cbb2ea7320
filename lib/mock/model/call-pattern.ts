import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { equalToObject } from '../../matchers/core/equal-to.js';
import { matchersWithRest } from '../../matchers/spy/recorded-calls.js';
import { splitRest } from '../../protocol/marks.js';
import { asPassed } from '../../reflect/replay.js';
import { passedIterators } from '../../runtime/shared-state.js';
import { refuseUncalled } from './argument-matchers.js';
import {
  type Access,
  callsIndirectly,
  memberInWords,
  type MockState,
  readingThatLedTo,
  type Undo,
} from './mock-state.js';
import { type Captures, session } from './session.js';
import type { Target } from './target.js';

/** Gives a matching call's arguments to the captors, and returns functions that undo that. */
export type Capture = () => Undo[];

/**
 * A member of a mock and matchers for its arguments. It is what `when` stubs and `verify` looks for, or one step of a
 * deep path.
 */
export class CallPattern {
  readonly mock: MockState;
  readonly key: Access['key'];
  readonly how: Access['how'];
  private readonly matchers: readonly Matcher[];
  /** The `anyArgs()` at the end. */
  private readonly rest: Matcher | undefined;

  /** @param access The pattern as it was written. */
  constructor(
    readonly access: Access,
    readonly target: Target,
    args: readonly unknown[],
  ) {
    this.mock = access.mock;
    this.key = access.key;
    this.how = access.how;
    args.forEach(refuseUncalled);
    // The session also knows the `anyArgs()` of 0.3.0, which has no mark of its own.
    const [fixed, rest] = splitRest(args, (argument) => session.placeholders.get(argument) === 'rest');
    this.rest = rest;
    this.matchers = fixed.map((argument) => equalToObject(argument));
  }

  get callee(): string {
    return memberInWords(this.target.name, this);
  }

  /** The arguments of a call, if it was a call of this member. */
  argumentsOf(access: Access): readonly unknown[] | undefined {
    const { key, how, args } = access;
    if (how !== this.how) return undefined;
    if (key === this.key && this.target.covers(access)) return args;
    // A mock cannot know whether it stands for a function, or for an object that has methods of these names.
    const isIndirect = how === 'call' && callsIndirectly(key);
    if ((key !== undefined && !isIndirect) || !this.isFunctionAt(access)) return undefined;
    if (key === undefined) return args;
    return key === 'call' ? args.slice(1) : Array.from((args[1] ?? []) as unknown[]);
  }

  /** Whether an access has read this member. */
  isReading(access: Access | undefined): boolean {
    return access?.how === 'read' && access.key === this.key && this.target.covers(access);
  }

  /** Whether the mock that was called is this member. */
  private isFunctionAt(access: Access): boolean {
    if (this.key === undefined) return this.target.covers(access);
    return this.isReading(readingThatLedTo(access)) || this.isReading(access.via?.stubbed);
  }

  /** A matcher for each of these arguments, unless their number is wrong. */
  matchersFor(args: readonly unknown[]): readonly Matcher[] {
    return this.rest ? matchersWithRest(this.matchers, args) : this.matchers;
  }

  fits(access: Access): boolean {
    const args = this.argumentsOf(access);
    const { matchers } = this;
    if (!args || (this.rest ? args.length < matchers.length : args.length !== matchers.length)) return false;
    const areMatched = (): boolean => matchers.every((matcher, index) => matcher.matches(args[index]));
    return passedIterators.has(access.args) ? asPassed([access.args], areMatched) : areMatched();
  }

  /** Gives `undefined` unless all arguments match. */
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
    description.appendText(this.callee);
    if (this.how !== 'read') {
      description.appendList('(', ', ', ')', this.rest ? [...this.matchers, this.rest] : this.matchers);
    }
  }
}
