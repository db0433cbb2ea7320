import { printRootPath } from '../../../description/path-place.js';
import { unreadableInWords } from '../../../explain/brief-values.js';
import { typeNameOf } from '../../../explain/scalars.js';
import { isObject, isReadable } from '../../../reflect/guards.js';
import { isKind } from '../../../reflect/kind.js';
import { type Path, stepsOf } from '../../../reflect/paths/path.js';
import { isThenable } from '../../../reflect/promises.js';
import type { View } from '../../../reflect/view/view.js';
import { getOrInsert } from '../../../runtime/get-or-insert.js';
import { usageError } from '../../../runtime/usage-error.js';
import type { PathsToIgnore } from './paths-to-ignore.js';

// The errors for what cannot be stored faithfully.

/** A part of a value that cannot be stored. */
export interface Refusal {
  readonly path: Path | undefined;
  /** The words that follow "because". */
  readonly reason: string;
  /** A remedy other than ignoring it. */
  readonly remedy?: string;
  /** Whether it is in the key of the entry that the path leads to. */
  readonly isInKey?: boolean;
}

/** @param owner The nearest instance around the value. */
export function unstorable(
  value: unknown,
  path: Path | undefined,
  owner: object | undefined,
  unreadable?: View['unreadable'],
): Refusal {
  if (typeof path?.step === 'symbol') return { path, reason: 'its key is a symbol', remedy: pickFieldsOf(owner) };
  if (!isObject(value)) return { path, reason: `it is a ${typeof value}`, remedy: pickFieldsOf(owner) };
  if (!isReadable(value)) return { path, reason: 'it is a revoked Proxy' };
  if (isThenable(value)) return { path, reason: 'it is a promise', remedy: 'await it' };
  if (isKind(value, 'iterator')) return { path, reason: 'it is an iterator', remedy: 'put its items in a list' };
  const reason = unreadableInWords(typeNameOf(value), unreadable);
  return { path, reason, remedy: isKind(value, 'opaque') ? pickFieldsOf(owner) : 'name its fields with compareBy()' };
}

export function cycle(path: Path | undefined, owner: object | undefined): Refusal {
  return { path, reason: 'it leads back to an object that holds it', remedy: pickFieldsOf(owner) };
}

function pickFieldsOf(instance: object | undefined): string | undefined {
  return instance && `name the fields of ${typeNameOf(instance)} with compareBy()`;
}

export function tooDeepError(path: Path, levels: number): TypeError {
  return usageError(
    `matchesSnapshot() cannot store ${printRootPath(stepsOf(path))}, because it is more than ${levels} levels deep. A getter may be making new objects without end.`,
  );
}

export function refusalError(refusals: readonly Refusal[], { paths, outcome }: PathsToIgnore): TypeError {
  const quoted = paths.map((path) => `'${path.replace(/['\\]/g, '\\$&')}'`).join(', ');
  const all = refusals.length === 1 ? 'it' : 'them';
  const what = outcome === 'incomplete' ? 'some of them' : all;
  const cost = outcome === 'loses data' ? ', which may leave out data too' : '';
  const isShared = refusals.every(({ remedy }) => remedy === refusals[0].remedy);
  const remedies = [quoted && `leave ${what} out with .ignoring(${quoted})${cost}`, isShared && refusals[0].remedy];
  const remedy = remedies.filter(Boolean).join(', or ') || 'assert on the data that it stands for';
  const parts =
    refusals.length === 1 ? `${inWords(refusals[0])}. ` : `${refusals.length} parts:\n${listOf(refusals)}\n`;
  return usageError(`matchesSnapshot() cannot store ${parts}${remedy[0].toUpperCase()}${remedy.slice(1)}.`);
}

function inWords({ path, reason, isInKey }: Refusal): string {
  const place = path ? printRootPath(stepsOf(path)) : 'the value';
  return `${isInKey ? 'a part of the key of ' : ''}${place}, because ${reason}`;
}

/** One line for each reason. */
function listOf(refusals: readonly Refusal[]): string {
  const byReason = new Map<string, Refusal[]>();
  for (const refusal of refusals) getOrInsert(byReason, refusal.reason, () => []).push(refusal);
  return [...byReason.values()]
    .map(([first, ...others]) => `  ${inWords(first)}${others.length > 0 ? `, and ${others.length} more like it` : ''}`)
    .join('\n');
}
