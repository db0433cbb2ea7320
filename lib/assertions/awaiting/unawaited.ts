import { appendSpans } from '../../description/description.js';
import { spansOfMessage, withSpans } from '../../description/error-spans.js';
import { joinSpans, type Spans } from '../../description/spans.js';
import { spansOf } from '../../description/string-description.js';
import type { CallSite } from '../../runtime/call-site.js';
import { markAsOwn } from '../../runtime/own-errors.js';
import { awaitTracking, type Wait } from '../../runtime/shared-state.js';
import { printPosition, usersPositionIn, withStackOf } from '../../runtime/stack.js';

/** An assertion or a use of a mock that a test left unfinished. */
export interface UnfinishedWork {
  readonly message: Spans;
  readonly site: CallSite;
}

/** Removes and returns the waits that nothing has awaited. */
export function takeUnawaited(picks: (wait: Wait) => boolean): UnfinishedWork[] {
  return [...awaitTracking.waits]
    .filter((wait) => !wait.isAwaited && picks(wait))
    .map((wait) => {
      dismiss(wait);
      const failure = wait.failure ? howItFailed(wait.failure.error) : [];
      return { message: [`${wait.name} was not awaited. Write await in front of it.`, ...failure], site: wait.site };
    });
}

/** Removes and returns the failures that rejected a promise which has no handler. */
export function takeUnhandled(picks: (wait: Wait | undefined) => boolean): UnfinishedWork[] {
  const errors = new Set<object>();
  for (const [promise, error] of awaitTracking.unhandled) {
    const wait = awaitTracking.failedWaits.get(error);
    if (!picks(wait)) continue;
    awaitTracking.unhandled.delete(promise);
    if (!wait?.isDismissed) errors.add(error);
  }
  return [...errors].map((error) => {
    const wait = awaitTracking.failedWaits.get(error);
    if (wait) dismiss(wait);
    const message =
      `${wait?.name ?? 'An assertion'} failed inside a promise that was not awaited. ` +
      'Is an await missing on an async helper, a callback or a then()?';
    return { message: [message, ...howItFailed(error)], site: wait?.site ?? error };
  });
}

/** Whether a wait started after the first `count` of the run. */
export function startedAfter(wait: Wait | undefined, count: number): boolean {
  return wait !== undefined && wait.number > count;
}

/** Forgets the waits of a test that has failed or was skipped, since it may not have reached its `await`. */
export function dismissWaitsAfter(count: number): void {
  const isOfTest = (wait: Wait | undefined): boolean => startedAfter(wait, count);
  takeUnhandled(isOfTest);
  [...awaitTracking.waits].filter(isOfTest).forEach(dismiss);
}

function dismiss(wait: Wait): void {
  wait.isDismissed = true;
  awaitTracking.waits.delete(wait);
}

function howItFailed(error: unknown): Spans {
  const hasMessage = typeof (Object(error) as Partial<Error>).message === 'string';
  return [
    '\n\nIt failed: ',
    ...(hasMessage ? spansOfMessage(error as Error) : [`it was rejected with a value of the type ${typeof error}`]),
  ];
}

const MAX_LISTED = 10;

/** One error for all of them, whose stack is that of the first. */
export function errorFor(unfinished: readonly UnfinishedWork[]): TypeError | undefined {
  if (unfinished.length === 0) return undefined;
  const listed = unfinished.slice(0, MAX_LISTED).flatMap(({ message, site }) => {
    const position = usersPositionIn(site);
    const label = { text: `\n\n${position ? printPosition(position) : 'somewhere'}:\n  `, position };
    return [label, ...spansOf((description) => appendSpans(description, ...message), Infinity, 2)];
  });
  const more = unfinished.length > MAX_LISTED ? `\n\n… ${unfinished.length - MAX_LISTED} more` : '';
  const spans =
    unfinished.length === 1
      ? unfinished[0].message
      : [`${unfinished.length} assertions were left unfinished`, ...listed, more];
  const error = new TypeError(joinSpans(spans));
  markAsOwn(error);
  return withStackOf(unfinished[0].site, withSpans(error, spans));
}
