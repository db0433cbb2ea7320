import { areEqual } from '../../equality/comparison.js';
import { ignoresOrder } from '../../equality/rules/equals-method.js';
import { printRootPath } from '../../explain/print-compared.js';
import { printValue } from '../../print/print.js';
import { copier, type CopyPlan, planExactCopy } from '../../reflect/copy.js';
import { areIdentical, isObject } from '../../reflect/guards.js';
import { isKind } from '../../reflect/kind.js';
import { type Path, stepsOf } from '../../reflect/path.js';
import { profileOf } from '../../reflect/profile.js';
import { isThenable } from '../../reflect/promises.js';
import { isInstance } from '../../reflect/prototypes.js';
import { rowRecordOf } from '../../reflect/view/documents.js';
import { attempt } from '../../reflect/view/getters.js';
import type { View } from '../../reflect/view/view.js';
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

/** A copy serves only if it equals the original. Failing that, the original still shows whether it was replaced. */
function standInFor(value: object, { items }: View, copyExactly: (value: object) => object): object {
  // A row shows all its data, and may lead to a whole connection.
  const copy = rowRecordOf(value) ? value : copyExactly(value);
  if (copy !== value && attempt(() => areEqual(copy, value)) === true) return copy;
  return items && 'has' in items ? new KeyOrder(value, [...items.keys()]) : value;
}

/** The order of a collection that cannot be copied. It counts unless the class of the collection says otherwise. */
class KeyOrder {
  constructor(
    private readonly collection: object,
    private readonly keys: readonly unknown[],
  ) {}

  equals({ collection, keys }: KeyOrder): boolean {
    if (collection !== this.collection) return areEqual(collection, this.collection);
    return areIdentical(keys, this.keys) || ignoresOrder(collection);
  }

  toJSON(): readonly unknown[] {
    return this.keys;
  }
}

function refuseUnreadable(value: object, path: Path | undefined): never {
  const where = path ? ` at ${printRootPath(stepsOf(path))}` : '';
  const remedy =
    isThenable(value) && !path
      ? 'Await the value before and after, and assert on the two.'
      : 'Supply the part that can be read, or name its fields with compareBy().';
  if (isInstance(value, Promise) && !path) (value as Promise<unknown>).catch(() => undefined);
  throw new TypeError(`changes() cannot read the state of ${printValue(value)}${where}. ${remedy}`);
}
