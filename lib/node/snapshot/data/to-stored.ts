import { type Looseness, Scope } from '../../../equality/loose/scope.js';
import { isObject, isReadable } from '../../../reflect/guards.js';
import { hasHoles, indexesOf, kindOf } from '../../../reflect/kind.js';
import { MapKey, Member, type Path, type Step } from '../../../reflect/path.js';
import { type Fields, fieldKeysOf, isNewFunction, type Key } from '../../../reflect/properties.js';
import { builtInNameOf, isPlainObject } from '../../../reflect/prototypes.js';
import { type Items, setField } from '../../../reflect/view/view.js';
import { viewOf } from '../../../reflect/view/view-of.js';
import { blankIgnoredBytes, keyForContent, partsOf } from './built-in-parts.js';
import { evaluate, type Recursion } from './recursion.js';
import { cycleError, tooDeepError, unstorableError } from './refusals.js';
import { ignoredMarker, withFields } from './stored-values.js';
import { viewAsValue } from './value-objects.js';

/** A copy of what is stored of a value, in the classes that a file is read into. Ignored places are not read. */
export function toStored(value: unknown, looseness: Looseness): unknown {
  return isStoredAsItIs(value) ? value : evaluate(new Converter().convert(value, Scope.rootOf(looseness), undefined));
}

function isStoredAsItIs(value: unknown): boolean {
  return typeof value === 'object' ? value === null : typeof value !== 'function' && typeof value !== 'symbol';
}

/** Getters can make new objects without end, which no check for cycles would notice. */
const MAX_LEVELS = 200_000;

/** Marks an object that is still being copied. */
const OPEN = Symbol('open');

class Converter {
  /** What is stored of an object depends on the refinements at its path, so it has one copy for each scope. */
  private readonly copies = new Map<Scope, Map<object, unknown>>();
  private depth = 0;
  /** The innermost instance around the current value. An error message names its class. */
  private instance: object | undefined;

  *convert(value: unknown, scope: Scope, path: Path | undefined): Recursion<unknown> {
    if (!isObject(value)) throw unstorableError(value, path, this.instance);
    let copies = this.copies.get(scope);
    if (!copies) this.copies.set(scope, (copies = new Map<object, unknown>()));
    const known = copies.get(value);
    if (known === OPEN) throw cycleError(path as Path, this.instance);
    if (known) return known;
    if (++this.depth > MAX_LEVELS) throw tooDeepError(path as Path, MAX_LEVELS);

    const { instance } = this;
    copies.set(value, OPEN);
    const copy = yield isPlainArray(value) ? this.list(value, scope, path) : this.object(value, scope, path);
    copies.set(value, copy);
    this.instance = instance;
    this.depth--;
    return copy;
  }

  private *object(value: object, scope: Scope, path: Path | undefined): Recursion<unknown> {
    const unread: Key[] = [];
    const { ignoresStep } = scope;
    const options = { isIgnored: ignoresStep && ((key: Key): boolean => ignoresStep(key) && unread.push(key) > 0) };
    const seen = viewOf(value, options);
    if (seen.unreadable) throw unstorableError(value, path, this.instance, seen.unreadable);
    if (typeof seen.scalar === 'symbol') throw unstorableError(seen.scalar, path, this.instance);
    const isPlain = isPlainObject(value);
    if (!isPlain && kindOf(value) === 'object') this.instance = value;
    const view = (!isPlain && viewAsValue(value, seen, options)) || seen;
    if (view.record) return yield this.fields(view.record, scope, path, unread);

    const { content, items, fields: own } = partsOf(value, view, scope);
    const fields = (yield this.fields(own, scope, path, unread)) as Fields;
    if (!content) return fields;
    const key = keyForContent(content, fields, view);
    const inner = key === undefined ? scope : scope.after(key);
    let filled: unknown = content;
    if (inner.isIgnored) filled = ignoredMarker();
    else if (items) filled = yield this.items(items, inner, key === undefined ? path : { step: key, parent: path });
    else blankIgnoredBytes(content, inner);
    return key === undefined ? withFields(filled as object, fields) : { ...fields, [key]: filled };
  }

  /** @param unread The ignored keys that the view has left out. */
  private *fields(owner: object, scope: Scope, path: Path | undefined, unread: readonly Key[]): Recursion<unknown> {
    const copy: Fields = {};
    for (const key of fieldKeysOf(owner)) {
      const inner = scope.after(key);
      let part = inner.isIgnored ? ignoredMarker() : (owner as Fields)[key];
      if (part === undefined || isNewFunction(owner, key, part)) continue;
      if (!inner.isIgnored) {
        if (typeof key === 'symbol') throw unstorableError(part, { step: key, parent: path }, this.instance);
        if (!isStoredAsItIs(part)) part = yield this.convert(part, inner, { step: key, parent: path });
      }
      setField(copy, key, part);
    }
    for (const key of unread) if (key !== 'toJSON' && key !== '__proto__') copy[key] = ignoredMarker();
    return copy;
  }

  private items(items: Items, scope: Scope, path: Path | undefined): Recursion<unknown> {
    if (items instanceof Map) return this.map(items, scope, path);
    return items instanceof Set ? this.set(items, scope, path) : this.list(items as unknown[], scope, path);
  }

  private *list(items: readonly unknown[], scope: Scope, path: Path | undefined): Recursion<unknown> {
    const copy: unknown[] = [];
    const indexes = scope.afterAnyOther.isIgnored || !hasHoles(items) ? undefined : indexesOf(items);
    for (let count = 0; count < (indexes ?? items).length; count++) {
      const index = indexes ? indexes[count] : count;
      const inner = scope.after(index);
      const item = inner.isIgnored ? ignoredMarker() : items[index];
      copy[index] =
        inner.isIgnored || isStoredAsItIs(item) ? item : yield this.convert(item, inner, { step: index, parent: path });
    }
    copy.length = items.length;
    return copy;
  }

  private *set(members: Set<unknown>, scope: Scope, path: Path | undefined): Recursion<unknown> {
    const copy = new Set<unknown>();
    for (const member of members) copy.add(yield this.part(member, new Member(member), scope, path));
    return copy;
  }

  private *map(entries: Map<unknown, unknown>, scope: Scope, path: Path | undefined): Recursion<unknown> {
    const copy = new Map<unknown, unknown>();
    for (const [key, value] of entries) {
      const step = new MapKey(key);
      const isKept = isStoredAsItIs(key) || scope.after(step).isIgnored;
      const storedKey = isKept ? key : yield this.convert(key, scope.insideKeys, { step, parent: path });
      copy.set(storedKey, yield this.part(value, step, scope, path));
    }
    return copy;
  }

  private *part(value: unknown, step: Step, scope: Scope, path: Path | undefined): Recursion<unknown> {
    const inner = scope.after(step);
    if (inner.isIgnored) return ignoredMarker();
    return isStoredAsItIs(value) ? value : yield this.convert(value, inner, { step, parent: path });
  }
}

function isPlainArray(value: object): value is unknown[] {
  if (!isReadable(value) || !Array.isArray(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Array.prototype || prototype === null || builtInNameOf(prototype) === 'Array';
}
