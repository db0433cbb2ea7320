import { isApplied } from '../../protocol/matcher.js';
import { dataOf } from '../../reflect/data-view.js';
import { isArray, isObject, isPresent, isReadable } from '../../reflect/guards.js';
import { bytesOf, kindOf } from '../../reflect/kind.js';
import type { Selector } from '../../reflect/parse-path.js';
import { MapKey, Member, type Path, type Step } from '../../reflect/path.js';
import { fieldKeysOf } from '../../reflect/properties.js';
import { reading } from '../../runtime/activity.js';
import { ruleForKind } from '../resolve-rule.js';
import type { Walk } from '../walk.js';
import { keyedOrHeldItemsOf } from './compare-data.js';
import { isWildcard, selects } from './path-pattern.js';

/** A value somewhere inside another. */
export interface Found {
  readonly value: unknown;
  readonly path: Path | undefined;
}

type Part = readonly [step: Step, value: unknown];

/** The walk that lists the parts of a value, which it is given on both sides. */
class PartList implements Walk {
  readonly parts: Part[] = [];

  part(step: Step | undefined, value: unknown): boolean {
    if (step !== undefined) this.parts.push([step, value]);
    return true;
  }

  items(list: ArrayLike<unknown>): boolean {
    return Array.from(list).every((item, index) => this.part(index, item));
  }

  members(): boolean {
    return true;
  }

  missing(): boolean {
    return true;
  }

  unexpected(): boolean {
    return true;
  }

  changed(): boolean {
    return true;
  }

  charge(): void {}
}

/** Each step that a failure can print after a value, with the part that it leads to. */
export function partsOf(value: unknown): Part[] {
  if (!isObject(value) || isApplied(value)) return [];
  const contents = dataOf(value) ?? keyedOrHeldItemsOf(value) ?? value;
  if (contents instanceof Map && contents !== value) {
    return [...(contents as Map<unknown, unknown>)].map(([key, part]) => [new MapKey(key), part]);
  }
  if (contents instanceof Set && contents !== value) {
    return [...(contents as Set<unknown>)].map((member) => [new Member(member), member]);
  }
  const list = new PartList();
  const kind = kindOf(contents);
  if (kind === 'typed-array' || kind === 'bytes') {
    list.items(kind === 'bytes' ? bytesOf(contents as DataView) : (contents as Uint8Array));
  } else if (kind !== 'object' || dataOf(value)) {
    ruleForKind(kind, fieldKeysOf).compare(contents, contents, list);
  }
  return list.parts;
}

/** Kinds whose paths lead through a view of them, such as a node's `attributes.id`. */
const VIEWED = ['node', 'headers', 'form'];

function partsAt(value: unknown, selector: Selector): Part[] {
  if (isWildcard(selector)) return partsOf(value);
  const named = (): Part[] => partsOf(value).filter(([step]) => selects(selector, step));
  if (selector.type !== 'key' || !isPresent(value) || !isReadable(Object(value) as object)) return named();
  const viewed = isObject(value) && VIEWED.includes(kindOf(value)) ? named() : [];
  const { key } = selector;
  if (viewed.length > 0 || !(key in Object(value))) return viewed.length > 0 ? viewed : named();
  return [[isArray(value) && /^\d+$/.test(key) ? Number(key) : key, (value as Record<string, unknown>)[key]]];
}

/**
 * Follows a path. `reached` are the places at its end, and `deadEnds` those at which it broke off, each with the step that
 * is not there. Past a step of any depth, a branch that leads nowhere is no dead end, unless all do.
 */
export function follow(
  root: unknown,
  selectors: readonly Selector[],
): { reached: Found[]; deadEnds: (Found & { selector: Selector })[] } {
  const deadEnds: (Found & { selector: Selector })[] = [];
  let reached: Found[] = [{ value: root, path: undefined }];
  let isSearching = false;
  for (const selector of selectors) {
    isSearching ||= selector.type === '**' || selector.type === 'skipped';
    const next: Found[] = selector.type === '**' ? reached : [];
    const seen = new Set(selector.type === '**' ? reached.map(({ value }) => value) : []);
    // For `**` the list grows as it is read.
    for (const { value, path } of reached) {
      const parts = reading(value, () => partsAt(value, selector));
      if (parts.length === 0 && !isSearching) deadEnds.push({ value, path, selector });
      for (const [step, part] of parts) {
        if (isSearching && isObject(part) && seen.size === seen.add(part).size) continue;
        next.push({ value: part, path: { step, parent: path } });
      }
    }
    if (next.length === 0) {
      return {
        reached: next,
        deadEnds: isSearching ? [...deadEnds, ...reached.map((each) => ({ ...each, selector }))] : deadEnds,
      };
    }
    reached = next;
  }
  return { reached, deadEnds };
}
