import { isNameStep, type PrintedStep, printStep } from '../../print/print-path.js';
import { settings } from '../../runtime/settings.js';
import type { Spans } from '../spans.js';
import type { Column, Fault, Groupable } from './faults.js';
import { columnsOf, withoutData, type Wording, wordingOf } from './wording.js';

/** Repeats of one fault: their paths have the same shape, such as `[*].price`, and their texts are nearly the same. */
export interface Group {
  readonly faults: readonly Fault[];
  /** What they have in common. It may be empty, and is `undefined` if each fault has different details. */
  readonly summary: Spans | undefined;
}

/**
 * With more matchers or texts than this at one place, each was probably made for its own item, so they are not used to
 * split groups.
 */
const MAX_KINDS = 10;

export function groupsOf(faults: readonly Fault[]): Group[] {
  return byShape(faults)
    .flatMap(byMatcher)
    .flatMap((some) => partition(some, ({ groupable }) => groupable?.kind))
    .flatMap((some) => (some.length === 1 || some[0].groupable ? byMeasures(some) : byWording(some)));
}

function partition<T>(members: readonly T[], keyOf: (member: T) => unknown): T[][] {
  const parts = new Map<unknown, T[]>();
  let lastKey: unknown;
  let part: T[] | undefined;
  for (const member of members) {
    const key = keyOf(member);
    // Neighbours are mostly alike, and comparing two texts costs less than looking one up.
    if (!part || key !== lastKey) part = parts.get((lastKey = key));
    if (part) part.push(member);
    else parts.set(key, (part = [member]));
  }
  return [...parts.values()];
}

function byShape(faults: readonly Fault[]): Fault[][] {
  const shapes = partition(faults, ({ context }) => context.shape);
  if (shapes.length <= settings.maxListedItems) return shapes;
  return mergeDictionaries(
    shapes.map((some) => ({ steps: some[0].context.shape.steps, faults: some })),
    0,
  );
}

/** A record is treated as a dictionary if its failing keys would fill more than this many lists. */
const LISTS_IN_A_DICTIONARY = 3;

/** Merges shapes that differ only in the key of a dictionary, which is a record that is used like a Map. */
function mergeDictionaries(
  shapes: readonly { steps: readonly PrintedStep[]; faults: Fault[] }[],
  depth: number,
): Fault[][] {
  if (shapes.length === 1) return [shapes[0].faults];
  if (shapes.every(({ steps }) => depth >= steps.length)) {
    return [shapes.flatMap(({ faults }) => faults).sort((a, b) => a.order - b.order)];
  }
  const sizeOf = (some: typeof shapes): number => some.reduce((size, { faults }) => size + faults.length, 0);
  const size = sizeOf(shapes);
  const branches = partition(shapes, ({ steps }) => (depth < steps.length ? printStep(steps[depth]) : undefined));
  // A key that accounts for a large share of the faults is a field of many rows, not a dictionary key.
  const isEntry = (branch: typeof shapes): boolean => isNameStep(branch[0].steps[depth]) && 5 * sizeOf(branch) < size;
  const entries = branches.filter(isEntry);
  const hasDeeperSteps = entries.every((branch) => branch.every(({ steps }) => steps.length > depth + 1));
  const isDictionary = entries.length > settings.maxListedItems * (hasDeeperSteps ? 1 : LISTS_IN_A_DICTIONARY);
  const merged = isDictionary ? [entries.flat(), ...branches.filter((branch) => !isEntry(branch))] : branches;
  return merged.flatMap((branch) => mergeDictionaries(branch, depth + 1));
}

/** Keeps the faults of different matchers apart, since two matchers can fail at one place with the same text. */
function byMatcher(faults: Fault[]): Fault[][] {
  const most = Math.min(MAX_KINDS, faults.length / 2);
  const matchers = new Set<unknown>();
  for (const { context } of faults) if (matchers.add(context.matcher).size > most) return [faults];
  return matchers.size === 1 ? [faults] : partition(faults, ({ context }) => context.matcher);
}

function byMeasures(faults: Fault[]): Group[] {
  const { measures = [], summary } = faults[0].groupable ?? {};
  const columns = measures.map((measure): Column<Fault> => ({
    of: ({ groupable }) => measure.of(groupable as Groupable),
    words: measure.words,
  }));
  return split(faults, columns).map(({ members, words }) => ({
    faults: members,
    summary: words ?? (summary === undefined ? undefined : [summary]),
  }));
}

function byWording(faults: Fault[]): Group[] {
  const wordings = faults.map(wordingOf);
  let kinds = partition(wordings, ({ text }) => text);
  if (kinds.length > 1) kinds = partition(kinds, ([{ text }]) => withoutData(text)).map(inOrder);
  // Texts that rarely repeat contain data, so they are compared word by word.
  const rare = kinds.filter((kind) => !isCommon(kind.length, faults.length));
  if (rare.length > MAX_KINDS) {
    kinds = [inOrder(rare), ...kinds.filter((kind) => isCommon(kind.length, faults.length))];
  }
  return kinds
    .flatMap((kind) => split(kind, columnsOf(kind)))
    .map(({ members, isUniform }) => ({
      faults: members.map(({ fault }) => fault),
      summary: isUniform ? [] : undefined,
    }));
}

function inOrder(parts: Wording[][]): Wording[] {
  return parts.length === 1 ? parts[0] : parts.flat().sort((a, b) => a.fault.order - b.fault.order);
}

function isCommon(count: number, all: number): boolean {
  return count > 2 && 10 * count >= all;
}

interface Part<T> {
  readonly members: T[];
  readonly words?: Spans;
  /** Whether they agree in every column. */
  readonly isUniform?: boolean;
}

/** Separates the members that have a common value from the others, so that a common fault does not hide a rare one. */
function split<T>(members: T[], columns: readonly Column<T>[], isUniform = true): Part<T>[] {
  for (const [index, column] of columns.entries()) {
    const common = commonValuesOf(members, column);
    const usual = common.length === 0 ? members : members.filter((member) => common.includes(column.of(member)));
    const words = common.length === 1 ? column.words?.(common[0] as never) : undefined;
    if (usual.length < members.length) {
      const others = members.filter((member) => !common.includes(column.of(member)));
      return [
        ...(words
          ? [{ members: usual, words }]
          : split(usual, columns.slice(index + 1), isUniform && common.length === 1)),
        ...split(others, columns),
      ];
    }
    if (words) return [{ members, words }];
    isUniform &&= common.length === 1;
  }
  return [{ members, isUniform }];
}

/** The value that more than half of the members have, or else the few values that together cover nine in ten. */
function commonValuesOf<T>(members: readonly T[], column: Column<T>): unknown[] {
  const counts = new Map<unknown, number>();
  for (const member of members) {
    const value = column.of(member);
    if (2 * counts.set(value, (counts.get(value) ?? 0) + 1).size > members.length + 1) return [];
  }
  const common = [];
  let covered = 0;
  for (const [value, count] of counts) {
    if (value === NO_VALUE || !isCommon(count, members.length)) continue;
    if (2 * count > members.length) return [value];
    common.push(value);
    covered += count;
  }
  return 10 * covered >= 9 * members.length ? common : [];
}

/** What a measure gives for a difference that it does not apply to. */
export const NO_VALUE = /* @__PURE__ */ Symbol.for('charmest.no-value');
