import { isApplied, isMatcher } from '../description/matcher.js';
import {
  acceptsByDefault,
  inContainer,
  judge,
  type NotApplicable,
  notApplicable,
  otherKind,
  type Result,
  unparsed,
} from '../protocol/applicability.js';
import { isArray, isObject, isPrimitive } from '../reflect/guards.js';
import { kindOfValue } from '../reflect/kind.js';
import { Member, type Path, type Step, stepsOf } from '../reflect/paths/path.js';
import { isThenable } from '../reflect/promises.js';
import { isPlainObject } from '../reflect/prototypes.js';
import { actingAs, withoutRecording } from '../runtime/activity.js';
import { activity } from '../runtime/shared-state.js';
import { Comparison } from './comparison.js';
import { indexesUpTo } from './pairing/buckets.js';
import { leftoversOf } from './pairing/pairing.js';
import type { Partitioner } from './partition.js';
import { compareObjects } from './resolve-rule.js';
import { hasOptions, type Walk, withoutOptions } from './walk.js';

type List = readonly unknown[];

/** A comparison that also tells whether a mismatch is definite: whether any part that differs does so definitely. */
export class JudgingComparison extends Comparison {
  /** Whether the first difference may not be definite, so that the others have to be looked at. */
  private isInDoubt = false;

  /** @param isPartial Whether an expected record asks for properties, as a property matcher does. */
  constructor(private readonly isPartial = false) {
    super();
  }

  judge(actual: unknown, expected: unknown): Result {
    if (isMatcher(expected)) return judge(expected, actual);
    this.isInDoubt = false;
    if (this.equal(actual, expected)) return true;
    const wanted = withoutOptions(expected);
    const takesAnyObject = (this.isPartial || isApplied(wanted)) && !isThenable(actual);
    if (!takesAnyObject && kindOfValue(actual) !== kindOfValue(wanted)) return otherKind(actual);
    return this.isInDoubt && new DefiniteSearch(this.isPartial).run((walk) => walk.part(undefined, actual, expected));
  }

  judgeItem(item: unknown, expected: unknown, index: number): Result {
    return inContainer(this.judge(item, expected), [index]);
  }

  override members(of: unknown, actual: List, expected: List, partition?: Partitioner): boolean {
    if (super.members(of, actual, expected, partition)) return true;
    // Pairing by hash can fail without trying a matcher.
    this.isInDoubt ||= actual.length === expected.length;
    return false;
  }

  protected override examine(actual: unknown, expected: unknown): boolean {
    if (isMatcher(expected)) {
      const result = actingAs(this.actor, () => judge(expected, actual));
      this.isInDoubt ||= typeof result === 'object';
      return result === true;
    }
    if (super.examine(actual, expected)) return true;
    this.isInDoubt ||= isNotComparable(actual, expected, this.isPartial) !== false;
    return false;
  }
}

/** Like `areEqual`, and tells whether a mismatch is definite. */
export function judgeEquality(actual: unknown, expected: unknown): Result {
  const areAlikeScalars = typeof actual === typeof expected && isPrimitive(actual) && isPrimitive(expected);
  return areAlikeScalars ? Object.is(actual, expected) : new JudgingComparison().judge(actual, expected);
}

/** For lists that cannot be paired one to one: why not, unless the mismatch is definite. */
export function judgeUnpaired(actual: List, expected: List): false | NotApplicable {
  return new DefiniteSearch(false).run((walk) => walk.members('list', actual, expected));
}

/** Data does not apply to a promise, and a partial record or list does not apply to JSON text. */
function isNotComparable(actual: unknown, expected: unknown, isPartial: boolean): false | NotApplicable {
  const wanted = withoutOptions(expected);
  if (!acceptsByDefault(actual) && !isThenable(wanted)) return notApplicable(actual);
  return isPartial && (isPlainObject(wanted) || isArray(wanted)) && unparsed('hasDeepProperties', actual);
}

/** Each leftover of a pairing is tried with this many of the other side, which keeps the work linear. */
const PARTNERS_TRIED = 10;

/** The walk that continues past parts that a matcher does not apply to, and stops at a definite difference. */
class DefiniteSearch implements Walk {
  hasReported = false;
  private readonly comparison = new Comparison();
  private readonly actor = activity.actor;
  private readonly pending: { path: Path | undefined; actual: unknown; expected: unknown }[] = [];
  private path: Path | undefined;
  private first: NotApplicable | undefined;

  constructor(private readonly isPartial: boolean) {}

  run(start: (walk: Walk) => boolean): false | NotApplicable {
    return withoutRecording(() => {
      if (!start(this)) return false;
      // The list grows while it is read, so deep values need no recursion.
      for (const { path, actual, expected } of this.pending) {
        [this.path, this.hasReported] = [path, false];
        const goesOn = hasOptions(expected)
          ? expected.compare(actual, this)
          : compareObjects(actual as object, expected as object, this);
        if (!goesOn) return false;
      }
      return this.first ?? false;
    });
  }

  equal(actual: unknown, expected: unknown): boolean {
    return this.comparison.equal(actual, expected);
  }

  part(step: Step | undefined, actual: unknown, expected: unknown): boolean {
    try {
      if (this.equal(actual, expected)) return true;
    } catch {
      // The verdict stopped before this part, and its matcher may rely on an earlier one.
      if (isMatcher(expected)) return true;
    }
    this.hasReported = true;
    const path = step === undefined ? this.path : { step, parent: this.path };
    const result = isMatcher(expected)
      ? actingAs(this.actor, () => judge(expected, actual))
      : isNotComparable(actual, expected, this.isPartial);
    if (result || isMatcher(expected)) {
      const inside = inContainer(result, this.first ? [] : stepsOf(path));
      if (typeof inside === 'object') this.first ??= inside;
      return inside !== false;
    }
    const areObjects = isObject(actual) && isObject(expected) && !isApplied(expected);
    // A cycle or a second reference leads to nothing new.
    if (areObjects) this.comparison.treatAsEqual(actual, expected);
    return (areObjects || hasOptions(expected)) && this.pending.push({ path, actual, expected }) > 0;
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): boolean {
    if (actual.length !== expected.length) return false;
    return indexesUpTo(expected.length).every((index) => this.part(index, actual[index], expected[index]));
  }

  /** As under `hasItem`, a member that has no partner is definitely missing if it definitely fails any leftover. */
  members(of: unknown, actual: List, expected: List, partition?: Partitioner, indexes?: readonly number[]): boolean {
    if (actual.length !== expected.length) return false;
    const { extra, missing } = leftoversOf(actual, expected, this.comparison, partition);
    return extra.every((found, count) => {
      const step = of === 'list' ? (indexes?.[found] ?? found) : new Member(actual[found]);
      const partners = count < PARTNERS_TRIED ? missing : missing.slice(0, PARTNERS_TRIED);
      return partners.every((wanted) => this.part(step, actual[found], expected[wanted]));
    });
  }

  missing(): boolean {
    return false;
  }

  unexpected(): boolean {
    return false;
  }

  changed(): boolean {
    return false;
  }

  charge(): void {}
}
