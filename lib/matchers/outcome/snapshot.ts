import { keyedOrHeldItemsOf } from '../../equality/loose/compare-data.js';
import { partsOf } from '../../equality/loose/places.js';
import { ignoresOrder } from '../../equality/rules/equals-method.js';
import { printRootPath } from '../../explain/print-compared.js';
import { printValue } from '../../print/print.js';
import { dataOf, isValueObject } from '../../reflect/data-view.js';
import { isObject } from '../../reflect/guards.js';
import { hiddenStateFor, hiddenStateOf } from '../../reflect/hidden-state.js';
import { indexesOf, isKind, kindOf, namedKeysOf } from '../../reflect/kind.js';
import { MapKey, Member, type Path, type Step, stepsOf } from '../../reflect/path.js';
import { presentationOf } from '../../reflect/presentation.js';
import { oncePerClass, profileOf } from '../../reflect/profile.js';
import { isThenable } from '../../reflect/promises.js';
import { fieldKeysOf, isPublicKey, peek } from '../../reflect/properties.js';
import { isInstance, isPlainObject } from '../../reflect/prototypes.js';
import { shellOfKind } from '../../reflect/shells.js';
import { withoutRecording } from '../../runtime/activity.js';

/**
 * What a value shows now, as data that later changes leave alone. An instance becomes a record of its fields and getters
 * under the name of its class, without the `equals` that might overlook a change. Throws if a part cannot be read.
 */
export function snapshotOf(root: unknown): unknown {
  const snapshots = new Map<object, object>();
  const unfilled: (() => void)[] = [];
  const take = (value: unknown, path: Path | undefined): unknown => {
    if (!isObject(value)) return value;
    let snapshot = snapshots.get(value);
    if (!snapshot) {
      const { shell, contents, fields } = viewOf(value) ?? refuseUnreadable(value, path);
      snapshots.set(value, (snapshot = shell));
      unfilled.push(() => fill(shell, contents, fields, (step, part) => take(part, { step, parent: path })));
    }
    return snapshot;
  };
  return withoutRecording(() => {
    const snapshot = take(root, undefined);
    // The list grows as it is read, so depth costs no stack.
    for (const step of unfilled) step();
    return snapshot;
  });
}

interface View {
  readonly shell: object;
  /** An array, a Set or a Map. */
  readonly contents?: object;
  readonly fields?: object;
}

function viewOf(value: object): View | undefined {
  const kind = kindOf(value);
  if (kind === 'opaque' || kind === 'iterator') return undefined;
  if (kind === 'boxed') return { shell: value };
  const profile = profileOf(value);
  const record = (fields: object): View => ({
    shell: isPlainObject(value) ? {} : (Object.create(namesakeOf(profile)) as object),
    fields,
  });
  if (kind === 'node' || kind === 'error') return record(Object.fromEntries(partsOf(value) as [string, unknown][]));
  const data = dataOf(value);
  if (data) return record(data);
  const hidden = hiddenStateOf(value);
  const items = kind === 'array' ? value : keyedOrHeldItemsOf(value);
  const hasOrder = items && kind === 'object' && profile.equals && !ignoresOrder(value);
  const contents = hasOrder ? [...(items as Iterable<unknown>)] : items;
  if (hidden && !hidden.isReadable && !isValueObject(value)) return undefined;
  if (contents) return { shell: shellOfKind(contents) as object, contents, fields: shownBesideItems(value) };
  if (kind !== 'object') {
    const shell = shellOfKind(value);
    return shell && { shell, fields: kind === 'regexp' ? { lastIndex: peek(value, 'lastIndex') } : undefined };
  }
  const text = isValueObject(value) ? presentationOf(value, true)?.text : undefined;
  return text === undefined
    ? undefined
    : { shell: Object.create(scalarOf(profile), { text: { value: text } }) as object };
}

/** The data that a collection shows beside its items. An instance there is rather a tool of its, such as a clock. */
function shownBesideItems(value: object): object {
  const keys = [...namedKeysOf(value), ...hiddenStateFor(profileOf(value)).getters];
  const shown = keys
    .filter((key) => isPublicKey(key) && key !== 'size' && key !== 'length')
    .map((key) => [key, peek(value, key)] as const);
  return Object.fromEntries(shown.filter(([, part]) => !isKind(part, 'object') || isPlainObject(part)));
}

function fill(
  shell: object,
  contents: object | undefined,
  fields: object = {},
  take: (step: Step, part: unknown) => unknown,
): void {
  if (shell instanceof Map) {
    for (const [key, part] of contents as Map<unknown, unknown>) shell.set(key, take(new MapKey(key), part));
  } else if (shell instanceof Set) {
    for (const member of contents as Set<unknown>) shell.add(take(new Member(member), member));
  } else if (Array.isArray(shell)) {
    shell.length = (contents as unknown[]).length;
    for (const index of indexesOf(contents as unknown[])) shell[index] = take(index, (contents as unknown[])[index]);
  }
  const keys = fieldKeysOf(fields);
  // Only the fields of a subclass of Array are compared.
  if (Array.isArray(shell) && keys.length > 0) Object.setPrototypeOf(shell, List.prototype);
  for (const key of keys) {
    const value = take(key, (fields as Record<PropertyKey, unknown>)[key]);
    Object.defineProperty(shell, key, shell instanceof RegExp ? { value } : { value, enumerable: true });
  }
}

class List extends Array {}

/** The prototype of a class that has the same name, and nothing else. */
const namesakeOf = /* @__PURE__ */ oncePerClass(({ name }) => ({ [name]: class {} })[name].prototype);

/** That of one whose instances are a text, as a decimal's or a date's are. */
const scalarOf = /* @__PURE__ */ oncePerClass(({ name }) => {
  class Scalar {
    declare readonly text: string;
    equals(other: Scalar): boolean {
      return this.text === other.text;
    }
    toString(): string {
      return this.text;
    }
    toJSON(): string {
      return this.text;
    }
  }
  return Object.defineProperty(Scalar, 'name', { value: name }).prototype as object;
});

function refuseUnreadable(value: object, path: Path | undefined): never {
  const where = path ? ` at ${printRootPath(stepsOf(path))}` : '';
  const remedy =
    isThenable(value) && !path
      ? 'Await the value before and after, and assert on the two.'
      : 'Supply the part that can be read, or name its fields with compareBy().';
  if (isInstance(value, Promise) && !path) (value as Promise<unknown>).catch(() => undefined);
  throw new TypeError(`changes() cannot read the state of ${printValue(value)}${where}. ${remedy}`);
}
