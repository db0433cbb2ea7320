import { copiesOfHeaders, isHeaders } from '../../../equality/loose/headers.js';
import type { PathPattern } from '../../../equality/loose/path-pattern.js';
import { withIgnored } from '../../../equality/loose/refinements.js';
import { type Looseness, Scope } from '../../../equality/loose/scope.js';
import { classStateOf } from '../../../reflect/classes/class-state.js';
import { profileOf } from '../../../reflect/classes/profile.js';
import { keyForContent, toData } from '../../../reflect/copy/to-data.js';
import { isObject, isReadable } from '../../../reflect/guards.js';
import { hasHoles, indexesOf, kindOf } from '../../../reflect/kind.js';
import { MapKey, Member, type Path, type Step } from '../../../reflect/paths/path.js';
import { fieldKeysOf, type Fields, isNewFunction, type Key } from '../../../reflect/properties.js';
import { builtInNameOf, isPlainObject } from '../../../reflect/prototypes.js';
import { extraErrorKeysOf } from '../../../reflect/view/error-parts.js';
import { type Items, pick, setField, type View, type ViewOptions } from '../../../reflect/view/view.js';
import { usesEquals, viewOf } from '../../../reflect/view/view-of.js';
import { blankIgnoredBytes, STORING } from './storing-policy.js';
import { evaluate, type Recursion } from './recursion.js';
import { pathsToIgnore, REFUSED } from './paths-to-ignore.js';
import { cycle, type Refusal, refusalError, tooDeepError, unstorable } from './refusals.js';
import { Ignored, ignoredMarker, withFields } from './stored-values.js';
import { newerFieldsOf, viewAsValue } from './value-objects.js';

/** What is stored of a value, in the classes that a file is read into. */
export interface Stored {
  /** The one to record. */
  readonly copy: unknown;
  /** If that has parts which 0.3.0 did not store, gives a copy without them, as its files are. */
  readonly olderCopy?: () => unknown;
  /** Gives the ignored paths that lead to nothing in the value. */
  unmatched(): readonly PathPattern[];
}

/** Ignored places are not read. It throws one error for all the parts that cannot be stored. */
export function toStored(value: unknown, looseness: Looseness): Stored {
  if (isStoredAsItIs(value)) return { copy: value, unmatched: () => looseness.ignored };
  const whole = new Converter(value, looseness, true);
  const { copy, refusals, root, hasNewerParts } = whole;
  if (refusals.length > 0) {
    const paths = pathsToIgnore(whole, (more) => new Converter(value, withIgnored(looseness, more), true));
    throw refusalError(refusals, paths);
  }
  // A value that matches a current file never needs it.
  let older: unknown;
  const olderCopy = (): unknown => (older ??= new Converter(value, looseness, false).copy);
  return { copy, olderCopy: hasNewerParts ? olderCopy : undefined, unmatched: () => root.unmatched };
}

function isStoredAsItIs(value: unknown): boolean {
  return typeof value === 'object' ? value === null : typeof value !== 'function' && typeof value !== 'symbol';
}

/** Getters can make new objects without end, which no check for cycles would notice. */
const MAX_LEVELS = 200_000;

/** Marks an object that is still being copied. */
const OPEN = Symbol('open');

class Converter {
  readonly copy: unknown;
  readonly refusals: Refusal[] = [];
  readonly root: Scope;
  hasNewerParts = false;
  /** What is stored of an object depends on the refinements at its path, so it has one copy for each scope. */
  private readonly copies = new Map<Scope, Map<object, unknown>>();
  /** The objects that are still being copied, in any scope. */
  private readonly open = new Set<object>();
  private depth = 0;
  /** The innermost instance around the current value. An error message names its class. */
  private instance: object | undefined;

  constructor(
    value: unknown,
    looseness: Looseness,
    private readonly storesNewerParts: boolean,
  ) {
    this.root = Scope.rootOf(looseness);
    this.copy = evaluate(this.convert(value, this.root, undefined));
  }

  get size(): number {
    return [...this.copies.values()].reduce((sum, { size }) => sum + size, 0);
  }

  private refuse(refusal: Refusal): typeof REFUSED {
    this.refusals.push(refusal);
    return REFUSED;
  }

  private *convert(value: unknown, scope: Scope, path: Path | undefined): Recursion<unknown> {
    const { instance, refusals, open } = this;
    if (!isObject(value)) return this.refuse(unstorable(value, path, instance));
    let copies = this.copies.get(scope);
    if (!copies) this.copies.set(scope, (copies = new Map<object, unknown>()));
    const known = copies.get(value);
    if (known === OPEN) return this.refuse(cycle(path, instance));
    if (known) return known;
    if (++this.depth > MAX_LEVELS) throw tooDeepError(path as Path, MAX_LEVELS);

    const { length } = refusals;
    const isInsideItself = open.size === open.add(value).size;
    copies.set(value, OPEN);
    const copy = yield isPlainArray(value) ? this.list(value, scope, path) : this.object(value, scope, path);
    copies.set(value, copy);
    this.instance = instance;
    this.depth--;
    if (!isInsideItself) open.delete(value);
    // In another scope it is copied again, since an ignored path may end the cycle. If none has, the fault is here.
    else if (refusals.splice(length).length > 0) return this.refuse(cycle(path, instance));
    return copy;
  }

  private *object(value: object, outer: Scope, path: Path | undefined): Recursion<unknown> {
    const holdsHeaders = isHeaders(value);
    const scope = holdsHeaders ? outer.forHeaders : outer;
    const unread: Key[] = [];
    const { ignoresStep } = scope;
    const options = { isIgnored: ignoresStep && ((key: Key): boolean => ignoresStep(key) && unread.push(key) > 0) };
    const seen = viewOf(value, options);
    const isPlain = isPlainObject(value);
    if (seen.unreadable || (!isPlain && isSeenOnlyByEquals(value))) {
      return this.refuse(unstorable(value, path, this.instance, seen.unreadable));
    }
    if (typeof seen.scalar === 'symbol') return this.refuse(unstorable(seen.scalar, path, this.instance));
    if (!isPlain && kindOf(value) === 'object') this.instance = value;
    const view = isPlain ? seen : this.viewToStore(value, seen, scope, options);
    const data = toData(value, view, STORING, (step) => scope.after(step).isIgnored);
    const { content, items } = data;
    const fields = (yield this.fields(data.fields, scope, path, unread)) as Fields;
    if (holdsHeaders) copiesOfHeaders.add(fields);
    if (!content) return fields;
    // An ignored field must not move the content.
    for (const name of Object.keys(fields)) {
      if (fields[name] instanceof Ignored && !STORING.canHaveField(content, name, value)) delete fields[name];
    }
    const key = keyForContent(value, { content, fields }, view, STORING);
    const inner = key === undefined ? scope : scope.after(key);
    let filled: unknown = content;
    if (inner.isIgnored) filled = ignoredMarker();
    else if (items) filled = yield this.items(items, inner, key === undefined ? path : { step: key, parent: path });
    else blankIgnoredBytes(content, inner);
    return key === undefined ? withFields(filled as object, fields) : { ...fields, [key]: filled };
  }

  private viewToStore(value: object, view: View, scope: Scope, options: ViewOptions): View {
    const asValue = viewAsValue(value, view, options);
    if (!asValue) return this.withNewerParts(value, view);
    if (!this.storesNewerParts) return asValue;
    const newer = newerFieldsOf(value, view, asValue.text as string, scope);
    this.hasNewerParts ||= Object.keys(newer).some(
      (key) => newer[key] !== undefined && !Object.hasOwn(asValue.fields, key),
    );
    return { ...asValue, fields: { ...newer, ...asValue.fields } };
  }

  /** The text of a built-in such as `Intl.Locale`, and the parts of an error such as `SuppressedError`. */
  private withNewerParts(value: object, view: View): View {
    const extra: readonly Key[] = kindOf(value) === 'error' ? extraErrorKeysOf(value) : [];
    if (extra.length === 0 && (!view.record || view.scalar === undefined)) return view;
    this.hasNewerParts = true;
    if (this.storesNewerParts) return view;
    const isIgnored = (key: Key): boolean => extra.includes(key);
    return { ...view, scalar: undefined, fields: pick(view.fields, fieldKeysOf(view.fields), { isIgnored }) };
  }

  /** @param unread The ignored keys that the view has left out. */
  private *fields(owner: object, scope: Scope, path: Path | undefined, unread: readonly Key[]): Recursion<unknown> {
    const copy: Fields = {};
    for (const key of fieldKeysOf(owner)) {
      const inner = scope.after(key);
      let part = inner.isIgnored ? ignoredMarker() : (owner as Fields)[key];
      if (part === undefined || isNewFunction(owner, key, part)) continue;
      if (!inner.isIgnored) {
        if (typeof key === 'symbol') part = this.refuse(unstorable(part, { step: key, parent: path }, this.instance));
        else if (!isStoredAsItIs(part)) part = yield this.convert(part, inner, { step: key, parent: path });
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
      const { length } = this.refusals;
      const storedKey = isKept ? key : yield this.convert(key, scope.insideKeys, { step, parent: path });
      // No path leads into a key, so it is the entry that must be left out.
      const inKey = this.refusals.splice(length).at(0);
      if (inKey) copy.set(key, this.refuse({ ...inKey, path: { step, parent: path }, isInKey: true }));
      else copy.set(storedKey, yield this.part(value, step, scope, path));
    }
    return copy;
  }

  private *part(value: unknown, step: Step, scope: Scope, path: Path | undefined): Recursion<unknown> {
    const inner = scope.after(step);
    if (inner.isIgnored) return ignoredMarker();
    return isStoredAsItIs(value) ? value : yield this.convert(value, inner, { step, parent: path });
  }
}

/** A built-in such as a crypto key has an `equals` for its native state, and nothing that shows that state. */
function isSeenOnlyByEquals(value: object): boolean {
  if (!usesEquals(value) || Object.keys(value).length > 0) return false;
  const { hasBuiltInEquals, summary, builtInText } = classStateOf(profileOf(value));
  return hasBuiltInEquals && !summary && !builtInText;
}

function isPlainArray(value: object): value is unknown[] {
  if (!isReadable(value) || !Array.isArray(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Array.prototype || prototype === null || builtInNameOf(prototype) === 'Array';
}
