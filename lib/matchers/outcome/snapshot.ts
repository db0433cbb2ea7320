import { areEqual } from '../../equality/comparison.js';
import { ignoresOrder } from '../../equality/rules/equals-method.js';
import { printCompared, printRootPath } from '../../explain/print-compared.js';
import { classStateOf } from '../../reflect/class-state.js';
import { copier, type CopyPlan, planExactCopy } from '../../reflect/copy.js';
import { isObject } from '../../reflect/guards.js';
import { isKind } from '../../reflect/kind.js';
import { type Path, stepsOf } from '../../reflect/path.js';
import { jsonOf } from '../../reflect/presentation.js';
import { profileOf } from '../../reflect/profile.js';
import { isThenable } from '../../reflect/promises.js';
import { fieldKeysOf, type Key } from '../../reflect/properties.js';
import { isInstance } from '../../reflect/prototypes.js';
import { rowRecordOf } from '../../reflect/view/documents.js';
import { attempt, readGetters } from '../../reflect/view/getters.js';
import { pick, type View } from '../../reflect/view/view.js';
import { usesEquals, viewOf } from '../../reflect/view/view-of.js';
import { withoutRecording } from '../../runtime/activity.js';
import { planRecordOf } from './snapshot-plan.js';

/** A value at one time, in forms that later changes leave alone. It has changed if either form has. */
export interface Snapshot {
  /** All that it shows. An instance is a record under the name of its class, with no `equals` to overlook a change. */
  readonly data: unknown;
  /** The value with working copies of the instances that have `equals`, which may see more than they show. */
  readonly forEquals?: unknown;
}

/** Throws if a part cannot be read. */
export function snapshotOf(root: unknown): Snapshot {
  return isObject(root) ? withoutRecording(() => new SnapshotTaker().take(root)) : { data: root };
}

class SnapshotTaker {
  /** The keys of Maps, and what collections and documents have beside their contents. Any may be a tool, such as a clock. */
  private readonly mayBeTools = new Set<unknown>();
  /** The objects whose equality depends on their own code, with their views. */
  private readonly selfComparing = new Map<object, View>();

  take(root: object): Snapshot {
    const data = copier((value, path) => this.plan(value, path))(root);
    if (this.selfComparing.size === 0) return { data };
    const copyExactly = copier(planExactCopy);
    const forEquals = copier((value, path) => {
      const view = this.selfComparing.get(value);
      return view ? { shell: standInFor(value, view, copyExactly) } : this.plan(value, path);
    })(root);
    return { data, forEquals };
  }

  private plan(value: object, path: Path | undefined): CopyPlan | undefined {
    const view = viewOf(value);
    const mayBeTool = this.mayBeTools.has(value);
    // A tool is known by its identity if it cannot be read, or if it is the platform's and so may change by itself.
    if (mayBeTool && (view.unreadable || (isKind(value, 'object') && profileOf(value).isFromPlatform))) {
      return undefined;
    }
    const plan = (!view.unreadable && planRecordOf(value, view)) || refuseUnreadable(value, path);
    const isSelfComparing = usesEquals(value) || view.methods !== undefined;
    if (isSelfComparing) this.selfComparing.set(value, view);

    const { items } = plan;
    const isDocument = isSelfComparing && view.record !== undefined && view.json !== undefined;
    if (mayBeTool || items || isDocument) this.noteTools(Object.values(plan.fields ?? {}));
    if (items instanceof Map) this.noteTools(items.keys());
    if (items && mayBeTool) this.noteTools('has' in items ? items.values() : Object.values(items));
    return plan;
  }

  private noteTools(parts: Iterable<unknown>): void {
    for (const part of parts) if (isObject(part)) this.mayBeTools.add(part);
  }
}

function standInFor(value: object, { items }: View, copyExactly: (value: object) => object): object {
  // A copy serves only if it equals the original, which it does not if an `equals` in it goes by identity.
  const copyOf = (original: object): object => {
    const copy = copyExactly(original);
    return attempt(() => areEqual(copy, original)) === true ? copy : original;
  };
  // A row shows all its data, and may lead to a whole connection.
  if (rowRecordOf(value)) return value;
  const copy = copyOf(value);
  if (copy !== value) return copy;
  const { getters, readByEquals } = classStateOf(profileOf(value));
  const isIgnored = (key: Key): boolean => !readByEquals.includes(key);
  const compared = {
    ...pick(value, fieldKeysOf(value), { isIgnored }),
    ...readGetters(value, getters, { isIgnored }).values,
    ...(!isIgnored('toJSON') && { toJSON: jsonOf(value) }),
  };
  const keys = items && 'has' in items ? [...items.keys()] : [];
  return keys.length + fieldKeysOf(compared).length > 0 ? new Uncopied(value, copyOf(compared), keys) : value;
}

/** An object that cannot be copied, with what its view may leave out: what its `equals` reads, and the order of its keys. */
class Uncopied {
  constructor(
    private readonly original: object,
    private readonly compared: object,
    private readonly keys: readonly unknown[],
  ) {}

  equals({ original, compared, keys }: Uncopied): boolean {
    if (original !== this.original) return areEqual(original, this.original);
    return areEqual(compared, this.compared) && (areEqual(keys, this.keys) || ignoresOrder(original));
  }

  toJSON(): object {
    return { ...this.compared, keys: this.keys };
  }
}

function refuseUnreadable(value: object, path: Path | undefined): never {
  const where = path ? ` at ${printRootPath(stepsOf(path))}` : '';
  const remedy =
    isThenable(value) && !path
      ? 'Await the value before and after, and assert on the two.'
      : 'Supply the part that can be read, or name its fields with compareBy().';
  if (isInstance(value, Promise) && !path) (value as Promise<unknown>).catch(() => undefined);
  throw new TypeError(`changes() cannot read the state of ${printCompared(value)}${where}. ${remedy}`);
}
