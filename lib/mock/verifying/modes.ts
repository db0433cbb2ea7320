import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import { is } from '../../matchers/core/is.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { descriptionOf } from '../../protocol/matcher-text.js';
import { misuse } from '../../protocol/misuse.js';
import { usageError } from '../../runtime/usage-error.js';

/** How many matching calls `verify` wants. */
export interface VerificationMode {
  readonly least: number;
  readonly most: number;
  readonly timeout?: undefined;
  /** Whether the mock may have had no other call. */
  readonly isOnly?: boolean;
}

/** How many matching calls `verify` waits for, and for how many milliseconds. */
export interface TimeoutMode {
  readonly least: number;
  readonly most: number;
  readonly timeout: number;
  times(count: number | Matcher<number>): TimeoutMode;
  atLeast(count: number): TimeoutMode;
}

/** How many matching calls `verify` wants once a time has passed. */
export interface WaitingMode extends Omit<VerificationMode, 'timeout'> {
  readonly timeout: number;
  readonly waitsItOut: true;
  times(count: number | Matcher<number>): WaitingMode;
  never(): WaitingMode;
  atLeast(count: number): WaitingMode;
  atLeastOnce(): WaitingMode;
  atMost(count: number): WaitingMode;
  only(): WaitingMode;
}

/**
 * Exactly `count` calls, or any number of them that a matcher accepts. Without a mode, `verify` wants exactly one.
 *
 * @example
 * const tick = mock<() => void>();
 * tick();
 * tick();
 * verify(tick, times(2))();
 * verify(tick, times(between(2, 4)))();
 */
export function times(count: number | Matcher<number>): VerificationMode {
  refuseUnused('times', arguments);
  if (isMatcher(count)) return { least: 0, most: Infinity, count } satisfies Mode as VerificationMode;
  const exactly = requireCount('times', count, ', or a matcher');
  return { least: exactly, most: exactly };
}

/**
 * No call at all.
 *
 * @example
 * verify(mock<{ remove(id: number): void }>(), never()).remove(anyNumber());
 */
export function never(): VerificationMode {
  refuseUnused('never', arguments, 0);
  return times(0);
}

/**
 * `count` calls or more.
 *
 * @example
 * const tick = mock<() => void>();
 * [1, 2, 3].forEach(() => tick());
 * verify(tick, atLeast(2))();
 */
export function atLeast(count: number): VerificationMode {
  refuseUnused('atLeast', arguments);
  return { least: requireCount('atLeast', count), most: Infinity };
}

/**
 * One call or more.
 *
 * @example
 * const tick = mock<() => void>();
 * tick();
 * verify(tick, atLeastOnce())();
 */
export function atLeastOnce(): VerificationMode {
  refuseUnused('atLeastOnce', arguments, 0);
  return atLeast(1);
}

/**
 * `count` calls or fewer.
 *
 * @example
 * verify(mock<() => void>(), atMost(1))();
 */
export function atMost(count: number): VerificationMode {
  refuseUnused('atMost', arguments);
  return { least: 0, most: requireCount('atMost', count) };
}

/**
 * Exactly one call, and no other call of the mock.
 *
 * @example
 * const cache = mock<{ get(key: string): void; clear(): void }>();
 * cache.get('a');
 * verify(cache, only()).get('a');
 */
export function only(): VerificationMode {
  refuseUnused('only', arguments, 0);
  return { ...times(1), isOnly: true };
}

/**
 * Waits for all of `milliseconds`, and then wants one call, or as many as `.never()`, `.times()`, `.atLeast()`,
 * `.atLeastOnce()`, `.atMost()` or `.only()` say. The verification has to be awaited, and fails as soon as there are too many.
 *
 * @example
 * const alarm = mock<{ ring(): void }>();
 * await verify(alarm, afterWaiting(20).never()).ring();
 */
export function afterWaiting(milliseconds: number): WaitingMode {
  refuseUnused('afterWaiting', arguments);
  requireCount('afterWaiting', milliseconds);
  const waitingFor = (mode: VerificationMode): WaitingMode => ({
    ...mode,
    timeout: milliseconds,
    waitsItOut: true,
    times: (...count) => waitingFor(times(...count)),
    never: () => waitingFor(never()),
    atLeast: (count) => waitingFor(atLeast(count)),
    atLeastOnce: () => waitingFor(atLeastOnce()),
    atMost: (count) => waitingFor(atMost(count)),
    only: () => waitingFor(only()),
  });
  return waitingFor(times(1));
}

/**
 * Waits up to `milliseconds` for one call, or for as many as `.times()` or `.atLeast()` say. The verification has to be
 * awaited, and passes as soon as the count is right.
 *
 * @example
 * const job = mock<{ done(): void }>();
 * setTimeout(() => job.done(), 10);
 * await verify(job, timeout(1000)).done();
 */
export function timeout(milliseconds: number): TimeoutMode {
  refuseUnused('timeout', arguments);
  requireCount('timeout', milliseconds);
  const waitingFor = (mode: Mode): TimeoutMode => {
    // It would pass at once, without waiting for the call that it is meant to rule out.
    if (allows(mode, 0)) {
      throw usageError('timeout() cannot wait for no calls. Use afterWaiting(ms).never().');
    }
    return {
      ...mode,
      timeout: milliseconds,
      times: (...count) => waitingFor(times(...count)),
      atLeast: (count) => waitingFor(atLeast(count)),
    };
  };
  return waitingFor(times(1));
}

export interface Mode extends Omit<VerificationMode, 'timeout'> {
  readonly timeout?: number;
  readonly waitsItOut?: true;
  /** A matcher for the number of calls. If it is set, `least` and `most` impose no limits. */
  readonly count?: Matcher<number>;
}

/** Whether a mode allows this many calls. */
export function allows({ least, most, count }: Mode, calls: number): boolean {
  // `is` refuses a matcher that returns a promise.
  return count ? is(count).matches(calls) : calls >= least && calls <= most;
}

export function requireMode(given: readonly unknown[]): Mode {
  const [mode = given.length === 0 ? times(1) : undefined] = given as (Partial<Mode> | null | undefined)[];
  if (typeof mode?.least === 'number' && typeof mode.most === 'number') return mode as Mode;
  throw misuse('verify', 'a mode such as times(2) or never()', mode, isMatcher(mode) ? 'Wrap it in times().' : '');
}

export function timesInWords(count: number): string {
  return count === 1 ? 'once' : `${count} times`;
}

export function describeMode(mode: Mode, description: Description): void {
  const { count } = mode;
  if (!count) return void description.appendText(boundsInWords(mode));
  const verb = descriptionOf(count).startsWith('is ') ? '' : 'is ';
  description.appendText(`to be called a number of times that ${verb}`).appendDescriptionOf(count);
}

function boundsInWords({ least, most, isOnly }: Mode): string {
  if (isOnly) return 'to be the only call';
  if (most === 0) return 'never to be called';
  if (least === most) return `to be called ${timesInWords(least)}`;
  return `to be called ${most === Infinity ? `at least ${timesInWords(least)}` : `at most ${timesInWords(most)}`}`;
}

function requireCount(caller: string, count: number, alternative = ''): number {
  if (!Number.isSafeInteger(count) || count < 0) {
    throw misuse(caller, `a whole number that is not negative${alternative}`, count);
  }
  return count;
}
