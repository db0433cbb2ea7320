import { printRootPath } from '../../description/path-place.js';
import { isCollaborator } from '../../equality/collaborators.js';
import { areEqual } from '../../equality/comparison.js';
import { briefSpanOf } from '../../explain/brief-values.js';
import { classStateOf } from '../../reflect/classes/class-state.js';
import { profileOf } from '../../reflect/classes/profile.js';
import { copier, type CopyPlan, planExactCopy } from '../../reflect/copy/copy.js';
import { isObject } from '../../reflect/guards.js';
import { isKind } from '../../reflect/kind.js';
import { type Path, stepsOf } from '../../reflect/paths/path.js';
import { isThenable } from '../../reflect/promises.js';
import { fieldKeysOf, jsonOf, type Key } from '../../reflect/properties.js';
import { builtInNameOf, isInstance, isPlainObject } from '../../reflect/prototypes.js';
import { ignoresOrder } from '../../reflect/view/collections.js';
import { rowRecordOf } from '../../reflect/view/documents.js';
import { attempt, readGetters } from '../../reflect/view/getters.js';
import { presentedTextOf } from '../../reflect/view/presentation.js';
import { withPrivateFields } from '../../reflect/view/private-fields.js';
import { pick, type PrivateField, type View } from '../../reflect/view/view.js';
import { usesEquals, viewOf } from '../../reflect/view/view-of.js';
import { withoutRecording } from '../../runtime/activity.js';
import { usageError } from '../../runtime/usage-error.js';
import { planRecordOf } from './capture-plan.js';

/** A value at one moment, in forms that later changes do not affect. It has changed if `data` or `forEquals` has. */
export interface CapturedValue {
  /**
   * All of its visible data. An instance becomes a record with its class's name, so no `equals` method can hide a
   * change.
   */
  readonly data: unknown;
  /**
   * The value with working copies of the instances that have `equals`, since `equals` may read state that is not
   * visible.
   */
  readonly forEquals?: unknown;
  /**
   * `data` for printing. A document has only the record that it presents, since the fields that it drops are often
   * secrets.
   */
  readonly printable: unknown;
}

/** Throws if a part cannot be read, unless `keepsUnreadable`. Such a part is then kept as it is. */
export function captureValue(root: unknown, keepsUnreadable = false): CapturedValue {
  if (!isObject(root)) return { data: root, printable: root };
  return withoutRecording(() => new ValueCapturer(keepsUnreadable).take(root));
}

class ValueCapturer {
  /**
   * The keys of Maps, and the fields that collections and documents have besides their contents. Any of these may be a
   * collaborator, such as a clock.
   */
  private readonly collaborators = new Set<unknown>();
  /** Kept so that every form is made from the same reading. */
  private readonly views = new Map<object, View>();

  constructor(private readonly keepsUnreadable: boolean) {}

  take(root: object): CapturedValue {
    const data = copier((value, path) => this.plan(value, path))(root);
    const hasAny = (test: (value: object, view: View) => boolean): boolean =>
      [...this.views].some(([value, view]) => test(value, view));
    const copyExactly = copier(planExactCopy);
    const planForEquals = (value: object, path: Path | undefined): CopyPlan | undefined => {
      const view = this.viewOf(value);
      return comparesItself(value, view)
        ? { blank: comparableCopyOf(value, view, copyExactly) }
        : this.plan(value, path);
    };
    const planPrintable = (value: object): CopyPlan | undefined => {
      const view = this.viewOf(value);
      const shown = presentedViewOf(value, view) ?? view;
      return shown.unreadable ? undefined : planRecordOf(value, shown);
    };
    return {
      data,
      forEquals: hasAny(comparesItself) ? copier(planForEquals)(root) : undefined,
      printable: hasAny((value, view) => presentedViewOf(value, view) !== undefined)
        ? copier(planPrintable)(root)
        : data,
    };
  }

  private viewOf(value: object): View {
    if (!this.views.has(value)) this.views.set(value, capturedViewOf(value));
    return this.views.get(value) as View;
  }

  private plan(value: object, path: Path | undefined): CopyPlan | undefined {
    const view = this.viewOf(value);
    const mayBeCollaborator = this.collaborators.has(value);
    // A collaborator is compared by identity if it cannot be read, or if it is a platform object, which may change by
    // itself.
    if (mayBeCollaborator && (view.unreadable || isPlatformObject(value))) return undefined;
    const plan = !view.unreadable && planRecordOf(value, view);
    if (!plan) return this.keepsUnreadable ? undefined : refuseUnreadable(value, path);

    const { items } = plan;
    if (!view.needsPrivateFields) this.noteCollaborators(view.privateFields?.map((field) => field.value) ?? []);
    if (mayBeCollaborator || items || isDocument(value, view)) this.noteCollaborators(Object.values(plan.fields ?? {}));
    if (items instanceof Map) this.noteCollaborators(items.keys());
    if (items && mayBeCollaborator) this.noteCollaborators('has' in items ? items.values() : Object.values(items));
    return plan;
  }

  private noteCollaborators(parts: Iterable<unknown>): void {
    for (const part of parts) if (isObject(part)) this.collaborators.add(part);
  }
}

/** No `equals` method may hide a change in a private field. A callback or a collaborator in one is not part of the value. */
function capturedViewOf(value: object): View {
  const view = withPrivateFields(viewOf(value), value, { withoutEquals: true });
  if (!view.privateFields || view.needsPrivateFields) return view;
  const holdsData = ({ value, isStorage }: PrivateField): boolean =>
    !isStorage && (isPlainObject(value) || !isCollaborator(value));
  return { ...view, privateFields: view.privateFields.filter(holdsData) };
}

/** Whether its equality depends on its own code. */
function comparesItself(value: object, { methods }: View): boolean {
  return methods !== undefined || usesEquals(value);
}

function isDocument(value: object, { record, json }: View): boolean {
  return record !== undefined && isPlainObject(json) && usesEquals(value);
}

/** What a document, or an instance with private fields, chooses to show of itself. */
function presentedViewOf(value: object, view: View): View | undefined {
  if (isDocument(value, view)) return { fields: view.record as object };
  const text = view.needsPrivateFields ? presentedTextOf(value) : undefined;
  return text === undefined ? undefined : { fields: {}, text };
}

function isPlatformObject(value: object): boolean {
  return isKind(value, 'object') && (builtInNameOf(profileOf(value).prototypes[0]) ?? 'Object') !== 'Object';
}

function comparableCopyOf(value: object, { items }: View, copyExactly: (value: object) => object): object {
  // A copy is usable only if it equals the original. It does not if an `equals` inside it compares by identity.
  const copyOf = (original: object): object => {
    const copy = copyExactly(original);
    return attempt(() => areEqual(copy, original)) === true ? copy : original;
  };
  // A database row exposes all of its data, and copying it might copy a whole connection.
  if (usesEquals(value) && rowRecordOf(value)) return value;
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

/**
 * Represents an object that cannot be copied. It keeps what the view may leave out: what its `equals` reads, and the
 * order of its keys.
 */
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
  throw usageError(`changes() cannot read the state of ${briefSpanOf(value).text}${where}. ${remedy}`);
}
