import type { Description } from '../../description/description.js';
import { describeArguments, describeCallDifferences, nearestCall } from '../../explain/near/nearest-call.js';
import { asPassed } from '../../reflect/replay.js';
import type { CallPattern } from '../model/call-pattern.js';
import { type Call, calleeOf, describeAccess } from '../model/mock-state.js';
import { fingerprintOf } from '../recording/argument-hash.js';

/**
 * Lists `shown` under a heading, each with its number in `all`. They are not grouped, since their order matters.
 *
 * @param pattern Says which arguments do not matter.
 */
export function describeCalls(
  heading: string,
  shown: readonly Call[],
  all: readonly Call[],
  description: Description,
  pattern?: CallPattern,
): void {
  const write = (call: Call): void => {
    description.appendText(`${all.indexOf(call) + 1}. `);
    if (call.how === 'read' || pattern?.argumentsOf(call) !== call.args) return describeAccess(call, description);
    describeArguments(call.args, pattern.matchersFor(call.args), description.appendText(calleeOf(call)));
  };
  description.appendText(heading).appendIndented(() => description.appendEach('', '\n', '', shown, write));
}

/** The call that is nearest to a pattern, if there is a clear one. */
export function nearestTo(pattern: CallPattern, misses: readonly Call[]): Call | undefined {
  const lists = misses.map((call) => pattern.argumentsOf(call) as unknown[]);
  const passed = misses.map(({ args }) => args);
  const nearest = asPassed(passed, () => nearestCall(lists, (args) => pattern.matchersFor(args)));
  return misses[nearest ?? -1];
}

/** Says how a call differs from the pattern, by argument and path. */
export function describeMiss(pattern: CallPattern, call: Call, description: Description): void {
  const args = pattern.argumentsOf(call) as unknown[];
  const matchers = pattern.matchersFor(args);
  description.appendIndented(() => asPassed([call.args], () => describeCallDifferences(args, matchers, description)));
}

/** Calls hold their arguments by reference, so one of these may have matched when it was made. */
export function hintAtCopies(misses: readonly Call[], all: readonly Call[], description: Description): void {
  const changed = misses.find(
    ({ args, fingerprint }) => fingerprint !== undefined && fingerprint !== fingerprintOf(args),
  );
  if (!changed) return;
  description.appendHint(
    `an argument has changed since call ${all.indexOf(changed) + 1}. To keep arguments as they were, use { copyArguments: true }.`,
  );
}
