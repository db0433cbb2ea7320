import type { Description } from '../../description/description.js';
import { describeCallDifferences, nearestCall } from '../../explain/near/nearest-call.js';
import { isObject } from '../../reflect/guards.js';
import { hasMethod } from '../../reflect/properties.js';
import { asPassed } from '../../reflect/replay.js';
import type { CallPattern } from '../model/call-pattern.js';
import { type Call, describeAccess } from '../model/mock-state.js';
import { session } from '../model/session.js';

/** Lists `shown` under a heading, each with its number in `all`. They are not grouped, since their order matters. */
export function describeCalls(
  heading: string,
  shown: readonly Call[],
  all: readonly Call[],
  description: Description,
): void {
  description
    .appendText(heading)
    .appendIndented(() =>
      description.appendEach('', '\n', '', shown, (call) =>
        describeAccess(call, description.appendText(`${all.indexOf(call) + 1}. `)),
      ),
    );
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
  const mayHaveChanged = (argument: unknown, index: number): boolean =>
    isObject(argument) &&
    !session.states.has(argument) &&
    !hasMethod(argument, 'next') &&
    !matchers[index].matches(argument);
  if (!pattern.mock.store.options.copyArguments && args.length === matchers.length && args.some(mayHaveChanged)) {
    description.appendHint(
      'arguments are held by reference. If one changed after the call, use { copyArguments: true }.',
    );
  }
}
