import type { Step } from './mock-state.js';
import type { Matcher } from '../../description/matcher.js';
import { satisfies } from '../../matchers/core/satisfies.js';
import { CallPattern } from './call-pattern.js';
import {
  type Access,
  type MockAtPath,
  type MockState,
  type MockStore,
  pathOf,
  type PathToMock,
  readingThatLedTo,
  stepInWords,
} from './mock-state.js';
import { session } from './session.js';
import type { Route } from './stubs.js';

/**
 * How a statement named its mock.
 * - `held`: by a value that the test already had, which stands for itself and for its path.
 * - `path`: by steps that it wrote, which stand for all mocks that matching steps lead to.
 * - `stub`: by a step that it wrote, for which a stub returned this mock.
 */
type Naming = 'held' | 'path' | 'stub';

/** The mocks that a `when` or a `verify` is about. */
export class Target implements MockAtPath {
  readonly mock: MockState;
  readonly via: PathToMock | undefined;
  /** The stubbed calls that match the last step. Without them, only the latest path to a mock is known. */
  routes: readonly Route[] | undefined;
  private routeTo: Map<MockState | undefined, Route> | undefined;

  /** @param step The last step of the path. */
  constructor(
    place: MockAtPath,
    readonly naming: Naming,
    readonly step?: CallPattern,
  ) {
    this.mock = place.mock;
    this.via = place.via;
  }

  get name(): string {
    const { step } = this;
    return step && this.naming === 'path' ? stepInWords(step.how, (words) => step.describeTo(words)) : pathOf(this);
  }

  /** Its steps, the last one first. */
  get path(): CallPattern[] {
    const steps: CallPattern[] = [];
    for (let { step } = this; step; step = step.target.step) steps.push(step);
    return steps;
  }

  /** The stores of the mocks on its path. */
  get stores(): MockStore[] {
    const { step, mock } = this;
    return step ? [...new Set([mock.store, ...this.path.map((each) => each.mock.store)])] : [mock.store];
  }

  setRoutes(routes: readonly Route[]): void {
    this.routes = routes;
    this.routeTo = new Map(routes.map((route) => [route.ledTo, route]));
  }

  covers(place: MockAtPath): boolean {
    if (place.mock === this.mock && this.naming !== 'path') {
      // Once the routes are known, a mock from a stub counts only if it came by one of them.
      if (this.naming === 'held' || !this.routes || !place.via?.stubbed) return true;
    }
    return this.accessLeadingTo(place) !== undefined;
  }

  /** The access that matches the last step and has led to a place. */
  accessLeadingTo({ mock, via }: MockAtPath): Access | undefined {
    const { step } = this;
    if (!step) return undefined;
    if (via?.stubbed && step.fits(via.stubbed)) return via.stubbed;
    if (via?.origin && step.fits(via.origin)) return via.origin;
    const earlier = this.routeTo?.get(mock)?.access;
    // Matched again so that its captors run.
    return earlier && step.fits(earlier) ? earlier : undefined;
  }

  /** Whether an access was made on this target, or on a mock that was made for one of its results. */
  contains(access: MockAtPath & Pick<Access, 'key'>): boolean {
    const itself = this.member(undefined);
    for (let each: typeof access | undefined = access; each; each = each.via?.origin) {
      if (this.covers(each) || (itself.target !== this && each.key === itself.key && itself.target.covers(each))) {
        return true;
      }
    }
    return false;
  }

  /** The target and key that a call is recorded under. A key of `undefined` means a call of the mock itself. */
  member(key: PropertyKey | undefined): { target: Target; key: PropertyKey | undefined } {
    const reading = key === undefined ? readingThatLedTo(this) : undefined;
    if (!reading) return { target: this, key };
    const step = this.step?.access === reading ? this.step : patternOf(reading);
    return { target: step.target, key: step.key };
  }

  /** The pattern for a call of one of its methods, or of the mock itself if there is no key. */
  patternFor(member: PropertyKey | undefined, how: Access['how'], args: readonly unknown[]): CallPattern {
    const { target, key } = this.member(member);
    return new CallPattern({ mock: target.mock, via: target.via, key, how, args }, target, args.map(toExpected));
  }
}

/** @param step The last step of the path to the mock, if a statement has just taken it. */
export function targetOf(place: MockAtPath, step?: Step): Target {
  const isLast = step?.ledTo === place.mock;
  if (isLast && step.isUndone) {
    const naming = step.isStubbed && !step.isPattern ? 'stub' : 'path';
    return new Target(place, naming, patternOf(step.access, step.previous));
  }
  const origin = place.via?.origin;
  if (!origin) return new Target(place, 'held');
  const last = patternOf(origin, isLast ? undefined : step);
  const isByPath = place.mock.isPattern || (origin.how === 'read' && last.target.naming === 'path');
  return new Target(place, isByPath ? 'path' : 'held', last);
}

export function patternOf(access: Access, previous?: Step): CallPattern {
  return new CallPattern(access, targetOf(access, previous), access.args.map(toExpected));
}

/**
 * A mock that was reached with matchers also stands, as an argument, for any mock that those matchers would lead to.
 */
function toExpected(argument: unknown): unknown {
  const state = session.states.get(argument);
  return state?.isPattern ? matcherFor(targetOf(state)) : argument;
}

function matcherFor(target: Target): Matcher {
  const isCovered = (value: unknown): boolean => {
    const state = session.states.get(value);
    return state !== undefined && target.covers(state);
  };
  return satisfies(target.name, isCovered);
}
