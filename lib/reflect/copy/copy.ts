import { classStateOf } from '../classes/class-state.js';
import { profileOf } from '../classes/profile.js';
import { isObject } from '../guards.js';
import { indexesOf, isDetached, kindOf, namedKeysOf } from '../kind.js';
import { MapKey, Member, type Path, type Step } from '../paths/path.js';
import { type Key, peek } from '../properties.js';
import { mayHaveFields } from '../view/built-ins.js';
import { type Items, pick } from '../view/view.js';
import { emptyCopyOf } from './empty-copy.js';

/** How to copy one object: an empty new object, and the parts to copy into it. */
export interface CopyPlan {
  readonly blank: object;
  readonly items?: Items;
  /** All of its own properties are copied. */
  readonly fields?: object;
}

/** Gives `undefined` for an object that is to be kept as it is. */
type Planner = (value: object, path: Path | undefined) => CopyPlan | undefined;

/** Makes deep copies of any depth. Cycles and shared references are preserved, even between calls. */
export function copier(planFor: Planner): <T>(root: T) => T {
  const copies = new Map<object, object>();
  const unfilled: (readonly [CopyPlan, Path | undefined])[] = [];
  const copyOf = (value: unknown, path: Path | undefined): unknown => {
    if (!isObject(value)) return value;
    if (!copies.has(value)) {
      const plan = planFor(value, path);
      copies.set(value, plan?.blank ?? value);
      if (plan) unfilled.push([plan, path]);
    }
    return copies.get(value);
  };
  return <T>(root: T): T => {
    const copy = copyOf(root, undefined) as T;
    // The list grows while it is read, so deep values need no recursion.
    for (const [plan, parent] of unfilled) fill(plan, (step, part) => copyOf(part, { step, parent }));
    unfilled.length = 0;
    return copy;
  };
}

function fill({ blank, items, fields = {} }: CopyPlan, copyOf: (step: Step, part: unknown) => unknown): void {
  if (items instanceof Map) {
    for (const [key, part] of items) {
      Map.prototype.set.call(blank, copyOf(new Member(key), key), copyOf(new MapKey(key), part));
    }
  } else if (items instanceof Set) {
    for (const member of items) Set.prototype.add.call(blank, copyOf(new Member(member), member));
  } else if (items) {
    (blank as unknown[]).length = items.length;
    for (const index of indexesOf(items)) (blank as unknown[])[index] = copyOf(index, items[index]);
  }
  for (const key of Reflect.ownKeys(fields)) copyProperty(fields, key, blank, copyOf);
}

function copyProperty(from: object, key: Key, to: object, copyOf: (step: Step, part: unknown) => unknown): void {
  const property = Object.getOwnPropertyDescriptor(from, key) as PropertyDescriptor;
  const { enumerable, configurable } = property;
  if ('value' in property) {
    property.value = copyOf(key, property.value);
    Object.defineProperty(to, key, property);
  } else if (enumerable || key === 'stack') {
    // An own getter may refer to the original object, so the copy stores its current value.
    Object.defineProperty(to, key, { enumerable, configurable, value: copyOf(key, peek(from, key)) });
  } else {
    Object.defineProperty(to, key, property);
  }
}

/** The plan for a copy that has the same class and works like the original. An object with hidden state has none. */
export function planExactCopy(value: object): CopyPlan | undefined {
  const kind = kindOf(value);
  if (kind === 'opaque' || isDetached(value, kind)) return undefined;
  const profile = profileOf(value);
  const isCopyable = classStateOf(profile).isCopyable && !(kind === 'object' && profile.isFromPlatform);
  const blank = isCopyable ? emptyCopyOf(value) : undefined;
  if (!blank) return undefined;
  Object.setPrototypeOf(blank, Object.getPrototypeOf(value) as object | null);
  if (kind === 'typed-array' && mayHaveFields(profile)) return { blank, fields: pick(value, namedKeysOf(value)) };
  if (['typed-array', 'url', 'headers', 'form'].includes(kind)) return { blank };
  if (kind === 'map') return { blank, fields: value, items: new Map(value as Map<unknown, unknown>) };
  return { blank, fields: value, items: kind === 'set' ? new Set(value as Set<unknown>) : undefined };
}
