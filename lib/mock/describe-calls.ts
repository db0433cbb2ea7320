import { type Description, mismatchOf } from 'charmest';
import type { CallPattern } from './call-pattern.js';
import type { Call } from './mock-state.js';

/** The nearest call is sought among this many, of those that have the most arguments right. */
const MOST_CANDIDATES = 500;

export function describeCall({ state, method, args }: Call, description: Description): void {
  description.appendValueList(`${state.nameOf(method)}(`, ', ', ')', args);
}

/** Lists `shown` under a heading, each with its number among `all`. */
export function describeCalls(
  heading: string,
  shown: readonly Call[],
  all: readonly Call[],
  description: Description,
): void {
  description
    .appendText(heading)
    .appendIndented(() =>
      description.appendLines(shown, (call) =>
        describeCall(call, description.appendText(`${all.indexOf(call) + 1}. `)),
      ),
    );
}

/** Says how the call that comes nearest to the pattern differs from it, by argument and path. */
export function describeNearest(
  pattern: CallPattern,
  misses: readonly Call[],
  all: readonly Call[],
  description: Description,
): void {
  const { matchers } = pattern;
  const candidates = misses.map((call) => {
    const args = pattern.argumentsOf(call) as unknown[];
    const wrong =
      args.length === matchers.length
        ? [...args.keys()].filter((index) => !matchers[index].matches(args[index]))
        : undefined;
    return { call, args, wrong, distance: wrong?.length ?? matchers.length + 1, lines: 0 };
  });
  const best = candidates
    .sort((a, b) => a.distance - b.distance)
    .filter((each) => each.distance === candidates[0].distance)
    .slice(0, MOST_CANDIDATES);
  for (const each of best) {
    for (const index of each.wrong ?? []) {
      each.lines += mismatchOf(matchers[index], each.args[index]).split('\n').length;
    }
  }
  const [{ call, args, wrong }] = best.sort((a, b) => a.lines - b.lines);

  description.appendText(`\nthe nearest is call ${all.indexOf(call) + 1}:`).appendIndented(() => {
    if (!wrong) {
      description.appendText(
        `had ${args.length} argument${args.length === 1 ? '' : 's'} instead of ${matchers.length}`,
      );
    }
    description.appendLines(wrong ?? [], (index) => {
      const wording = (path: string): string => `argument ${index + 1}${path && ` at ${path}`}`;
      description.appendMismatchOf(matchers[index], args[index], { step: '', wording });
    });
  });
}
