import { refuseUnused } from '../../protocol/extra-arguments.js';
import { misuse } from '../../protocol/misuse.js';
import { hasClassSyntax } from '../../reflect/functions.js';
import { isObject } from '../../reflect/guards.js';
import { isThenable, refusePromise } from '../../reflect/promises.js';
import { hasMethod, peek } from '../../reflect/properties.js';
import { USER } from '../../runtime/activity.js';
import { outcomesOfCalls, outsideAssertion } from '../../runtime/assertion-context.js';
import { activity } from '../../runtime/shared-state.js';
import { usageError } from '../../runtime/usage-error.js';

/** How a call or a promise ended. */
export type Outcome = PromiseSettledResult<unknown>;

const isFunction = (value: unknown): boolean => typeof value === 'function';

const isOutcome = (value: unknown): boolean =>
  isObject(value) &&
  !hasMethod(value, 'then') &&
  ['fulfilled', 'rejected'].includes(peek(value, 'status') as string) &&
  ('value' in value || 'reason' in value);

/** Calls the function under test. Within one assertion, all matchers share one call. */
export function outcomeOf(action: () => unknown, remedyForPromise?: string): Outcome {
  const outcomes = outcomesOfCalls();
  const outcome = call(action, remedyForPromise, outcomes?.get(action));
  outcomes?.set(action, outcome);
  return outcome;
}

export function hasBeenCalled(action: object): boolean {
  return outcomesOfCalls()?.has(action) ?? false;
}

/** @param known How an earlier call ended. Another library's matcher may have made that call without these checks. */
export function call(
  action: () => unknown,
  remedyForPromise = 'Use rejected() or fulfilled() on await settled(promise), or await assertRejects().',
  known?: Outcome,
): Outcome {
  // Calling a class always throws a TypeError, and calling a generator function never throws at all.
  if (hasClassSyntax(action)) throw usageError('The function under test is a class. Wrap it: () => new Thing().');
  const tag = peek(action, Symbol.toStringTag);
  if (typeof tag === 'string' && tag.includes('Generator')) {
    throw usageError(
      'The function under test is a generator, which runs only when read. Wrap it: () => [...generate()].',
    );
  }
  const outcome = known ?? outsideAssertion(() => callAsUser(action));
  if (outcome.status === 'fulfilled') refusePromise(outcome.value, 'The function under test', remedyForPromise);
  return outcome;
}

/** Does not use `actingAs`, which would throw the error a second time. Throwing is most of the cost. */
function callAsUser(action: () => unknown): Outcome {
  const { actor } = activity;
  activity.actor = USER;
  try {
    return { status: 'fulfilled', value: action() };
  } catch (reason) {
    return { status: 'rejected', reason };
  } finally {
    activity.actor = actor;
  }
}

/**
 * Waits for a promise, or for the one that a function returns, and returns its outcome for `fulfilled` and `rejected`.
 *
 * @example
 * assertThat(await settled(Promise.reject(new RangeError('low'))), rejected(RangeError));
 */
export function settled<T>(work: PromiseLike<T> | (() => T | PromiseLike<T>)): Promise<PromiseSettledResult<T>> {
  refuseUnused('settled', arguments);
  return settle('settled', work);
}

export function settle<T>(
  caller: string,
  work: PromiseLike<T> | (() => T | PromiseLike<T>),
): Promise<PromiseSettledResult<T>> {
  if (!isThenable(work) && typeof work !== 'function') {
    throw misuse(caller, 'a promise or a function that returns one', work, 'Pass the promise itself, without await.');
  }
  return new Promise<T>((resolve) => resolve(isThenable(work) ? work : work())).then(
    (value) => ({ status: 'fulfilled', value }),
    (reason: unknown) => ({ status: 'rejected', reason }),
  );
}

/** Where an outcome comes from, and the words for it. */
export interface OutcomeSource {
  readonly accepts: (actual: unknown) => boolean;
  readonly outcomeOf: (actual: never) => Outcome;
  readonly wanted: Readonly<Record<Outcome['status'], string>>;
  readonly got: Readonly<Record<Outcome['status'], string>>;
}

export const CALL: OutcomeSource = {
  accepts: isFunction,
  outcomeOf,
  wanted: { fulfilled: 'a function returning', rejected: 'a function throwing' },
  got: { fulfilled: 'returned', rejected: 'threw' },
};

export const PROMISE: OutcomeSource = {
  accepts: isOutcome,
  outcomeOf: (outcome: Outcome) => outcome,
  wanted: { fulfilled: 'a promise fulfilled with', rejected: 'a promise rejected with' },
  got: { fulfilled: 'was fulfilled with', rejected: 'was rejected with' },
};
