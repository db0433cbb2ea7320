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
import { type Items, pick, setField, type View } from '../../../reflect/view/view.js';
import { usesEquals, viewOf } from '../../../reflect/view/view-of.js';
import { blankIgnoredBytes, STORING } from './storing-policy.js';
import { evaluate, type Recursion } from './recursion.js';
import { cycleError, tooDeepError, unstorableError } from './refusals.js';
import { Ignored, ignoredMarker, withFields } from './stored-values.js';
import { viewAsValue } from './value-objects.js';

/**
 * Copies of what is stored of a value, in the classes that a file is read into. Ignored places are not read. The first
 * is the one to record. If the value has parts that 0.3.0 did not store, a second leaves them out, as its files do.
 */
export function toStored(value: unknown, looseness: Looseness): unknown[] {
  if (isStoredAsItIs(value)) return [value];
  const copyWith = (converter: Converter): unknown =>
    evaluate(converter.convert(value, Scope.rootOf(looseness), undefined));
  const whole = new Converter(true);
  const copy = copyWith(whole);
  return whole.hasNewerParts ? [copy, copyWith(new Converter(false))] : [copy];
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
  hasNewerParts = false;

  constructor(private readonly storesNewerParts: boolean) {}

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
    const isPlain = isPlainObject(value);
    if (seen.unreadable || (!isPlain && isSeenOnlyByEquals(value))) {
      throw unstorableError(value, path, this.instance, seen.unreadable);
    }
    if (typeof seen.scalar === 'symbol') throw unstorableError(seen.scalar, path, this.instance);
    if (!isPlain && kindOf(value) === 'object') this.instance = value;
    const view = isPlain ? seen : (viewAsValue(value, seen, options) ?? this.withNewerParts(value, seen));
    const data = toData(value, view, STORING, (step) => scope.after(step).isIgnored);
    const { content, items } = data;
    const fields = (yield this.fields(data.fields, scope, path, unread)) as Fields;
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
