import { type Description, equalToObject, type Matcher } from 'charmest';
import { refuseUncalled } from './argument-matchers.js';
import type { Call, MockState } from './mock-state.js';
import { session } from './session.js';

/** Hands a matching call's arguments to the captors, and returns how to take them back. */
export type Capture = () => (() => void)[];

/** A method and matchers for its arguments: what `when` stubs and `verify` looks for. */
export class CallPattern {
  readonly matchers: readonly Matcher[];

  /** @param method `undefined` for a call of the mock itself. */
  constructor(
    readonly state: MockState,
    readonly method: PropertyKey | undefined,
    args: readonly unknown[],
  ) {
    args.forEach(refuseUncalled);
    this.matchers = args.map((argument) => equalToObject(argument));
  }

  /** The arguments of a call, if it was one of this method. */
  argumentsOf({ state, method, args }: Call): readonly unknown[] | undefined {
    if (state !== this.state) return undefined;
    if (method === this.method) return args;
    // A mock cannot know whether it stands for a function, or for an object that has methods of these names.
    if (this.method !== undefined) return undefined;
    if (method === 'call') return args.slice(1);
    return method === 'apply' ? Array.from((args[1] ?? []) as unknown[]) : undefined;
  }

  /** `undefined` unless the call matches wholly. */
  match(call: Call): Capture | undefined {
    const args = this.argumentsOf(call);
    if (args?.length !== this.matchers.length) return undefined;
    const outer = session.captures;
    const captures = (session.captures = new Map<object, () => () => void>());
    try {
      const isMatch = this.matchers.every((matcher, index) => matcher.matches(args[index]));
      return isMatch ? () => [...captures.values()].map((keep) => keep()) : undefined;
    } finally {
      session.captures = outer;
    }
  }

  describeTo(description: Description): void {
    description.appendList(`${this.state.nameOf(this.method)}(`, ', ', ')', this.matchers);
  }
}
