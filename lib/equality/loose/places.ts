import { isApplied } from '../../description/matcher.js';
import { isArray, isObject, isPresent, isPrimitive, isReadable } from '../../reflect/guards.js';
import { isJsonText } from '../../reflect/json-text.js';
import { hasHoles, indexesOf, isIndex, kindOf } from '../../reflect/kind.js';
import type { Selector } from '../../reflect/paths/parse-path.js';
import { MapKey, Member, type Path, type Step } from '../../reflect/paths/path.js';
import { fieldKeysOf, type Fields, type Key } from '../../reflect/properties.js';
import { privateFieldsOf } from '../../reflect/view/private-fields.js';
import { distinctFieldsOf, type Items, type ViewOptions } from '../../reflect/view/view.js';
import { viewOf } from '../../reflect/view/view-of.js';
import { reading } from '../../runtime/activity.js';
import { indexesUpTo } from '../pairing/buckets.js';
import { isHeaders, leadsToHeaders } from './headers.js';
import { isWildcard, selects } from './path-pattern.js';

/** A value somewhere inside another. */
export interface Found {
  readonly value: unknown;
  readonly path: Path | undefined;
}

type Part = readonly [step: Step, value: unknown];

function partsOfItems(items: Items = []): Part[] {
  if (items instanceof Map) return Array.from(items, ([key, part]) => [new MapKey(key), part]);
  if (items instanceof Set) return Array.from(items, (member) => [new Member(member), member]);
  return (hasHoles(items) ? indexesOf(items) : indexesUpTo(items.length)).map((index) => [index, items[index]]);
}

/**
 * The steps from a value that `selector` matches, each with the part that it leads to. These are the steps that a
 * failure can print.
 */
function partsOf(value: unknown, selector: Selector, { isIgnored }: ViewOptions): Part[] {
  if (!isObject(value) || isApplied(value)) return [];
  // `*` stands for each item of a collection, and not for the fields beside them.
  if (selector.type === '*' && isArray(value)) return partsOfItems(value);
  const view = viewOf(value, { isIgnored });
  if (selector.type === '*' && view.items && !view.record) return partsOfItems(view.items);
  // For a document, `*` matches the keys of its record. `**` or a name also finds the fields that the record leaves
  // out.
  const fields = (selector.type === '*' && view.record) || distinctFieldsOf(view);
  const read = (key: Key): Part => [key, isIgnored?.(key) ? undefined : (fields as Fields)[key]];
  const keys = fieldKeysOf(fields);
  if (selector.type === '*') return keys.map(read);
  const items = partsOfItems(view.items);
  // Only a refinement, which leaves some keys unread, looks for a name at any depth inside private fields.
  const looksInside = isWildcard(selector) ? isIgnored : selector.type === 'key' && selector.key.startsWith('#');
  const stored = (looksInside && isReadable(value) && privateFieldsOf(value)) || {};
  const hidden = fieldKeysOf(stored).map((key): Part => [key, stored[key]]);
  if (isWildcard(selector)) return [...items, ...keys.map(read), ...hidden];
  const named: Part[] = view.itemsKey ? [...items, [view.itemsKey, view.items]] : items;
  return [
    ...[...named, ...hidden].filter(([step]) => selects(selector, step)),
    ...keys.filter((key) => selects(selector, key)).map(read),
  ];
}

/** Kinds whose paths lead through a view of them, such as a node's `attributes.id`. */
const VIEWED = ['node', 'headers', 'form'];

function partsAt(value: unknown, selector: Selector, options: ViewOptions): Part[] {
  if (selector.type !== 'key' || !isPresent(value) || !isReadable(Object(value) as object)) {
    return partsOf(value, selector, options);
  }
  const { key } = selector;
  const hasKey = key in Object(value);
  // The view of a plain array has no key that the array lacks.
  if (!hasKey && Object.getPrototypeOf(value) === Array.prototype) return [];
  const viewed =
    !hasKey || (isObject(value) && VIEWED.includes(kindOf(value))) ? partsOf(value, selector, options) : [];
  if (viewed.length > 0 || !hasKey) return viewed;
  const part = options.isIgnored?.(key) ? undefined : (value as Fields)[key];
  return [[isArray(value) && /^\d+$/.test(key) ? Number(key) : key, part]];
}

function headersAt(value: unknown, selector: Selector, options: ViewOptions): Part[] {
  const exact = partsAt(value, selector, options);
  if (exact.length > 0) return exact;
  return partsOf(value, { type: '*', source: '*' }, options).filter(([step]) => selects(selector, step, true));
}

const isItem = ([step]: Part): boolean => typeof step === 'number' || (typeof step === 'string' && isIndex(step));

/** A path that goes on from a character or a byte of JSON text is meant for the parsed value, so it ends at the text. */
function withoutUnparsed(value: unknown, parts: Part[]): Part[] {
  // Items come first. Every step of every path pays for this check, so the cheapest tests lead.
  const hasScalarItems = parts.length > 0 && isPrimitive(parts[0][1]) && isItem(parts[0]);
  return hasScalarItems && isJsonText(value) ? parts.filter((part) => !isItem(part)) : parts;
}

/**
 * Follows a path. `reached` has the values at its end. `deadEnds` has the values where it could not continue, each with
 * the missing step. After `**`, a branch that finds nothing is a dead end only if all branches find nothing.
 *
 * @param isUnread Given for the path of a refinement. It says which properties must not be read: they are found, but not
 * followed.
 */
export function follow(
  root: unknown,
  selectors: readonly Selector[],
  isUnread?: (owner: unknown, key: Key) => boolean,
): { reached: Found[]; deadEnds: (Found & { selector: Selector })[] } {
  const deadEnds: (Found & { selector: Selector })[] = [];
  let reached: Found[] = [{ value: root, path: undefined }];
  let isSearching = false;
  for (const [index, selector] of selectors.entries()) {
    isSearching ||= selector.type === '**' || selector.type === 'skipped';
    const next: Found[] = selector.type === '**' ? reached : [];
    const seen = new Set(selector.type === '**' ? reached.map(({ value }) => value) : []);
    // For `**` the list grows as it is read.
    for (const { value, path } of reached) {
      const options: ViewOptions = { isIgnored: isUnread && ((key) => isUnread(value, key)) };
      const isHeaderName = isUnread && selector.type === 'key' && (isHeaders(value) || leadsToHeaders(path?.step));
      const all = reading(value, () => (isHeaderName ? headersAt : partsAt)(value, selector, options));
      const parts = index < selectors.length - 1 ? withoutUnparsed(value, all) : all;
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
