import { isNameStep } from '../../print/print-path.js';
import { settings } from '../../runtime/settings.js';
import type { List } from '../record.js';
import { type Fault, Faults } from './faults.js';
import { lineOf, linesOfGroup } from './group-lines.js';
import { type Group, groupsOf } from './groups.js';

/** One fault, which may stand for its group. */
interface Line {
  readonly fault: Fault;
  readonly group?: Group;
}

/** A fault that repeats this often is shown once, even when there is room for every line. */
const FOLD_THRESHOLD = 5;

/**
 * Chooses the most informative lines of a list. A repeated fault is shown once, so that a rare fault is not crowded
 * out.
 */
export function linesToShow(list: List): Pick<List, 'lines' | 'more' | 'isPartial'> & { isGrouped?: true } {
  const room = settings.maxListedItems;
  const faults = list.lines.length > 1 ? new Faults(list) : undefined;
  const groups = faults && faults.all.length >= Math.min(FOLD_THRESHOLD, room + 1) ? groupsOf(faults.all) : [];
  const folded = groupsToFold(groups, room);
  // A fault that repeats only within one line is grouped later, by the list inside that line.
  const savesLines = ({ faults: some }: Group): boolean =>
    list.lines.length > room || some[0].line !== some.at(-1)?.line;
  if (!faults || ![...folded].some(savesLines)) {
    return { ...list, lines: list.lines.slice(0, room), more: list.more + Math.max(0, list.lines.length - room) };
  }

  const all = groups
    .flatMap((group): Line[] =>
      folded.has(group) ? [{ fault: group.faults[0], group }] : group.faults.map((fault) => ({ fault })),
    )
    .sort((a, b) => a.fault.order - b.fault.order);
  const chosen = all.length <= room ? all : alternateSinglesAndGroups(all, room);
  const isLowerBound = faults.isPartial || faults.more > 0;
  const spare = Math.floor((room - chosen.length) / chosen.filter(({ group }) => group).length);
  return {
    lines: chosen.flatMap(({ fault, group }) => (group ? linesOfGroup(group, spare, isLowerBound) : [lineOf(fault)])),
    more: chosen.reduce((left, { group }) => left - (group?.faults.length ?? 1), faults.all.length + faults.more),
    isPartial: faults.isPartial,
    isGrouped: true,
  };
}

/** The groups to show as one fault: first the uniform ones, and then the largest, until the remaining lines fit. */
function groupsToFold(groups: readonly Group[], room: number): Set<Group> {
  // Lines without a path may be a plain listing, which is shown in full if it fits.
  const isUniform = ({ faults, summary }: Group): boolean =>
    faults.length >= FOLD_THRESHOLD && summary !== undefined && faults[0].context.shape.steps.length > 0;
  const folded = new Set(groups.filter(isUniform));
  // No single example can stand for a run of unrelated items. If it hides no other group, it is cut short instead of
  // folded.
  if (groups.length === 1 && !isNameStep(groups[0].faults[0].context.shape.steps.at(-1))) return folded;
  let needed = groups.reduce((sum, group) => sum + (folded.has(group) ? 1 : group.faults.length), 0);
  const repeats = groups.filter((group) => group.faults.length > 1 && !folded.has(group));
  for (const group of repeats.sort((a, b) => b.faults.length - a.faults.length)) {
    if (needed <= room) break;
    needed -= group.faults.length - 1;
    folded.add(group);
  }
  return folded;
}

/** Takes the first line, and then alternates between single and repeated faults, so that both sorts are shown. */
function alternateSinglesAndGroups(all: readonly Line[], room: number): Line[] {
  const sorts = [all.filter(({ group }) => !group), all.filter(({ group }) => group)];
  const chosen = new Set([all[0]]);
  for (let turn = 0; chosen.size < room; turn++) {
    const line = sorts[turn % 2].at(turn >> 1);
    if (line) chosen.add(line);
  }
  return all.filter((line) => chosen.has(line));
}
