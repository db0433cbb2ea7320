import { isMatcher } from '../../description/matcher.js';
import { toVerdict } from '../../protocol/verdict.js';
import { classStateOf } from '../../reflect/classes/class-state.js';
import { profileOf } from '../../reflect/classes/profile.js';
import { areIdentical, isObject } from '../../reflect/guards.js';
import { isArrayMapOrSet } from '../../reflect/kind.js';
import { haveOnePrototype, isInstance } from '../../reflect/prototypes.js';
import { hasIdenticalItems, ignoresOrder } from '../../reflect/view/collections.js';
import { rowRecordOf } from '../../reflect/view/documents.js';
import { mayHideState, nonEnumerableKeysOf } from '../../reflect/view/getters.js';
import type { Items, View } from '../../reflect/view/view.js';
import { viewOf, viewsOf } from '../../reflect/view/view-of.js';
import type { Rule, Walk } from '../walk.js';
import { compareFields } from './fields.js';
import { compareByView, compareViews, differingOrderOf, hashView } from './views.js';

/**
 * The rule for a class with an `equals` method. That method decides, unless it is known to be too loose or too strict.
 */
export function byEquals(equals: (other: object) => unknown): Rule {
  return {
    compare(actual, expected, walk) {
      const answer = equals.call(actual, expected);
      // A query builder's `equals` returns a condition. That may have a `then`, which would run the query.
      if (isObject(answer) && !isInstance(answer, Promise) && !isMatcher(answer)) {
        return haveOnePrototype(actual, expected)
          ? compareByView(actual, expected, walk, { isIgnored: walk.isIgnored, withoutEquals: true })
          : walk.changed(actual, expected, 'class');
      }
      return (toVerdict(answer, 'An equals() method') ? confirmEqual : reviewUnequal)(actual, expected, walk);
    },
    // There is no way to know which fields `equals` compares.
    hash: (value, digest) => (digest.isGuess ? hashView(viewOf(value), digest) : 0),
  };
}

function confirmEqual(actual: object, expected: object, walk: Walk): boolean {
  if (areSiblings(actual, expected)) return walk.changed(actual, expected, 'class');
  const wanted = rowRecordOf(expected);
  const found = wanted && rowRecordOf(actual);
  if (!found && !(walk.looseness && isPartialCollection(expected))) return true;
  const views = viewsOf(actual, expected, { isIgnored: walk.isIgnored });
  if (found && !(views[1].record && haveOnePrototype(actual, expected))) {
    return compareRecords([found, wanted], views, walk);
  }
  // Equivalence compares the data. The only thing that it learns from `equals` is that the order of the items does not
  // matter.
  const [one, other] = views.map(({ items }) => items);
  const areLists = Array.isArray(one) && Array.isArray(other);
  if (areLists && !walk.members('list', one, other)) return false;
  const rest = (view: View): View => ({ ...view, isOrdered: false, items: areLists ? undefined : view.items });
  return compareViews(actual, expected, [rest(views[0]), rest(views[1])], walk);
}

function isPartialCollection(value: object): boolean {
  const { itemShape, isFullCollection } = profileOf(value);
  return itemShape !== undefined && !isFullCollection;
}

/** Compares the records of two instances of different classes, and then the other fields that both have. */
export function compareRecords(records: [object, object], [found, wanted]: [View, View], walk: Walk): boolean {
  if (!compareFields(...records, walk)) return false;
  if (walk.hasReported || found.fields === records[0] || wanted.fields === records[1]) return true;
  const shared = Object.keys(wanted.fields).filter(
    (key) => Object.hasOwn(found.fields, key) && !wanted.repeated?.includes(key),
  );
  if (!compareFields(found.fields, wanted.fields, walk, () => shared)) return false;
  return walk.hasReported || !found.items || !wanted.items || walk.part(wanted.itemsKey, found.items, wanted.items);
}

/** Whether two objects have the same keys and unrelated classes, which inherit `equals` from a common base. */
function areSiblings(one: object, other: object): boolean {
  const descends = (descendant: object, ancestor: object): boolean =>
    Object.prototype.isPrototypeOf.call(Object.getPrototypeOf(ancestor), descendant);
  if (descends(one, other) || descends(other, one)) return false;
  return areIdentical(Object.keys(one).sort(), Object.keys(other).sort());
}

/**
 * A collection's `equals` may compare its items by identity. If that could be why it returned false, the contents
 * decide.
 */
function reviewUnequal(actual: object, expected: object, walk: Walk): boolean {
  const mayBeShallow = haveOnePrototype(actual, expected) && [actual, expected].every(isOpenCollection);
  const views = mayBeShallow ? viewsOf(actual, expected, { isIgnored: walk.isIgnored }) : undefined;
  const [found, wanted] = views?.map(contentsOf) ?? [];
  if (!views || !found || !wanted || hasIdenticalItems(found, wanted)) return walk.changed(actual, expected, 'equals');

  if (!compareViews(actual, expected, views, walk)) return false;
  if (walk.hasReported) return true;
  // The view of a document leaves out some fields. Since `equals` returned false, those are compared too.
  if (!views[1].items) return walk.looseness !== undefined || compareFields(actual, expected, walk);
  const order = views[1].isOrdered ? undefined : differingOrderOf(found, wanted);
  return !order || walk.equal(...order) || ignoresOrder(expected) || walk.items(...order);
}

/** Whether it is a collection, and has no hidden state that its `equals` could have compared. */
function isOpenCollection(value: object): boolean {
  if (mayHideState(value)) return false;
  if (!isArrayMapOrSet(value)) return classStateOf(profileOf(value)).isIterable;
  return nonEnumerableKeysOf(value).every((key) => key === 'length');
}

/** The items of a collection, or the values of an iterable record. */
function contentsOf({ items, record, failure }: View): Items | undefined {
  return failure ? undefined : (items ?? (record && Object.values(record)));
}
