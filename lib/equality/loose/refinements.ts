import type { Description } from '../../description/description.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { misuse, requireSome } from '../../protocol/misuse.js';
import { type PathPattern, requirePath } from './path-pattern.js';
import type { Looseness } from './scope.js';

// The refinements that `equivalentTo` and `matchesSnapshot` share: how their arguments are checked and described.

export const UNREFINED: Looseness = { isPartial: false, ignored: [], unordered: [] };

/** What `inAnyOrder` means with no path. */
export const EVERYWHERE: PathPattern = { source: '**', selectors: [{ type: '**', source: '**' }] };

export function withIgnored(looseness: Looseness, paths: readonly string[]): Looseness {
  const patterns = requireSome('ignoring', 'path', paths).map((path) => requirePath('ignoring', path));
  const everything = patterns.find(({ selectors }) => selectors.every(({ type }) => type === '**'));
  if (everything) {
    throw misuse(
      'ignoring',
      'a path that leaves something to compare',
      everything.source,
      'For a key at any depth write "**.id".',
    );
  }
  return { ...looseness, ignored: [...looseness.ignored, ...patterns] };
}

export function withUnordered(looseness: Looseness, paths: readonly string[]): Looseness {
  const patterns = paths.length > 0 ? paths.map((path) => requirePath('inAnyOrder', path)) : [EVERYWHERE];
  return { ...looseness, unordered: [...looseness.unordered, ...patterns] };
}

/** @param given All the arguments of `withNumbersCloseTo`. */
export function withDelta(looseness: Looseness, delta: number, given: ArrayLike<unknown>): Looseness {
  refuseExtra('withNumbersCloseTo', given, 1, 'The delta applies to all numbers. For a single number use closeTo().');
  if (!Number.isFinite(delta) || delta < 0) {
    throw misuse('withNumbersCloseTo', 'a finite number that is not negative', delta);
  }
  return { ...looseness, delta };
}

export function describeRefinements({ ignored, unordered, delta }: Looseness, description: Description): void {
  const list = (start: string, patterns: readonly PathPattern[]): void => {
    const sources = patterns.map(({ source }) => source);
    if (sources.length > 0) description.appendValueList(start, ', ', '', sources);
  };
  list(', ignoring ', ignored);
  if (unordered.includes(EVERYWHERE)) description.appendText(', in any order');
  else list(', in any order at ', unordered);
  if (delta !== undefined) description.appendText(', with numbers within ').appendValue(delta);
}
