// Random trees of matchers, values for them, and a model of when a mismatch is definite (see docs/assertions.md).
import fc from 'fast-check';

/** The name of a node, and its arguments. */
export type Tree = [name: string, ...args: any[]];

const isAbsent = (value) => value === null || value === undefined;
const isPromise = (value) => value instanceof Promise;
const isText = (value) => typeof value === 'string';
const isNumber = (value) => typeof value === 'number';
const isRecord = (value) => !isAbsent(value) && Object.getPrototypeOf(value) === Object.prototype;
const isJson = (value) => isText(value) && value.startsWith('{');
const always = () => true;

interface Node {
  build(h, ...args): unknown;
  matches(value, ...args): boolean;
  /** Asked only about a mismatch. */
  isDefinite(value, ...args): boolean;
  /** Asked only about a definite mismatch. */
  isMadeFor?(value, ...args): boolean;
}

const ask = (method: keyof Node) => (tree: Tree, value) =>
  (NODES[tree[0]][method] ?? always)(value, ...tree.slice(1)) as any;
export const matches: (tree: Tree, value) => boolean = ask('matches');
export const build: (tree: Tree, h) => any = ask('build');
const isMadeFor = ask('isMadeFor');

let notApplicableCount = 0;

export function isDefinite(tree: Tree, value): boolean {
  const result = ask('isDefinite')(tree, value);
  if (!result) notApplicableCount++;
  return result;
}

const failsAsPart = (tree, part) => !matches(tree, part) && (isAbsent(part) || isDefinite(tree, part));
const buildAll = (h, trees) => trees.map((tree) => build(tree, h));

const typed = (create, isOfKind, test): Node => ({
  build: create,
  matches: (value, ...args) => isOfKind(value) && test(value, ...args),
  isDefinite: isOfKind,
});

/** A matcher that needs any one of the items that `itemsOf` finds. */
const search = (create, itemsOf, wanted = (tree): Tree => tree): Node => ({
  build: create,
  matches: (value, tree) => itemsOf(value)?.some((item) => matches(wanted(tree), item)) ?? false,
  isDefinite: (value, tree) =>
    itemsOf(value)?.length === 0 || (itemsOf(value)?.some((item) => failsAsPart(wanted(tree), item)) ?? false),
});
const listed = (value) => (Array.isArray(value) ? value : undefined);

/** A matcher that needs the properties `a` and `b` to match. */
const properties = (create): Node => ({
  build: (h, trees) => create(h, buildAll(h, trees)),
  matches: (value, trees) => trees.every((tree, at) => 'ab'[at] in Object(value) && matches(tree, value['ab'[at]])),
  isDefinite: (value, trees) =>
    !isAbsent(value) &&
    !isPromise(value) &&
    !isJson(value) &&
    trees.some((tree, at) => !('ab'[at] in Object(value)) || failsAsPart(tree, value['ab'[at]])),
});

const inOrder = (create, isDefiniteForOthers): Node => ({
  build: (h, trees) => create(h, buildAll(h, trees)),
  matches: (list, trees) => listed(list)?.length === trees.length && trees.every((tree, at) => matches(tree, list[at])),
  isDefinite: (list, trees) =>
    listed(list)
      ? list.length !== trees.length || trees.some((tree, at) => failsAsPart(tree, list[at]))
      : isDefiniteForOthers(list),
  isMadeFor: Array.isArray,
});

const wrapper = (create): Node => ({
  build: (h, tree) => create(h, build(tree, h)),
  matches: (value, tree) => matches(tree, value),
  isDefinite: (value, tree) => isDefinite(tree, value),
  isMadeFor: (value, tree) => isMadeFor(tree, value),
});

const negation = (create, negated: (arg) => Tree): Node => ({
  build: create,
  matches: (value, arg) => !matches(negated(arg), value) && isDefinite(negated(arg), value),
  isDefinite: (value, arg) => matches(negated(arg), value),
});

const NODES: Record<string, Node> = {
  containsString: typed(
    (h, part) => h.containsString(part),
    isText,
    (text, part) => text.includes(part),
  ),
  greaterThan: typed(
    (h, bound) => h.greaterThan(bound),
    isNumber,
    (number, bound) => number > bound,
  ),
  is: {
    build: (h, expected) => h.is(expected),
    matches: (value, expected) => value === expected,
    isDefinite: (value) => !isPromise(value),
    isMadeFor: (value, expected) => typeof value === typeof expected,
  },
  nullValue: {
    build: (h) => h.nullValue(),
    matches: isAbsent,
    isDefinite: (value) => !isPromise(value),
    isMadeFor: isAbsent,
  },
  usersOwn: {
    build: (h) =>
      new (class extends h.CustomMatcher {
        matches = (value) => value === 1 || value === 'b';
      })('one or b'),
    matches: (value) => value === 1 || value === 'b',
    isDefinite: (value) => !isPromise(value),
    isMadeFor: (value) => !isAbsent(value),
  },
  not: negation(
    (h, tree) => h.not(build(tree, h)),
    (tree) => tree,
  ),
  hasNoneOf: negation(
    (h, trees) => h.hasNoneOf(...buildAll(h, trees)),
    (trees) => ['hasAnyOf', trees],
  ),
  describedAs: wrapper((h, inner) => h.describedAs('something', inner)),
  equalToMatcher: wrapper((h, inner) => h.equalTo(inner)),
  allOf: {
    build: (h, trees) => h.allOf(buildAll(h, trees)),
    matches: (value, trees) => trees.every((tree) => matches(tree, value)),
    isDefinite: (value, trees) => trees.some((tree) => !matches(tree, value) && isDefinite(tree, value)),
    isMadeFor: (value, trees) =>
      isMadeFor(
        trees.find((tree) => !matches(tree, value) && isDefinite(tree, value)),
        value,
      ),
  },
  anyOf: {
    build: (h, trees) => h.anyOf(buildAll(h, trees)),
    matches: (value, trees) => trees.some((tree) => matches(tree, value)),
    isDefinite: (value, trees) => trees.every((tree) => isDefinite(tree, value)) || isMadeFor(['anyOf', trees], value),
    isMadeFor: (value, trees) => trees.some((tree) => isDefinite(tree, value) && isMadeFor(tree, value)),
  },
  everyItem: {
    build: (h, tree) => h.everyItem(build(tree, h)),
    matches: (list, tree) => listed(list)?.every((item) => matches(tree, item)) ?? false,
    isDefinite: (list, tree) => listed(list)?.some((item) => failsAsPart(tree, item)) ?? false,
  },
  hasItem: search((h, tree) => h.hasItem(build(tree, h)), listed),
  hasAnyOf: search(
    (h, trees) => h.hasAnyOf(...buildAll(h, trees)),
    listed,
    (trees) => ['anyOf', trees],
  ),
  hasValue: search(
    (h, tree) => h.hasValue(build(tree, h)),
    (value) => (isRecord(value) ? Object.values(value) : undefined),
  ),
  contains: inOrder(
    (h, parts) => h.contains(...parts),
    () => false,
  ),
  equalToList: inOrder(
    (h, parts) => h.equalTo(parts),
    (value) => !isPromise(value),
  ),
  hasProperties: properties((h, parts) => h.hasProperties(Object.fromEntries(parts.map((m, at) => ['ab'[at], m])))),
  hasProperty: properties((h, parts) => h.allOf(parts.map((m, at) => h.hasProperty('ab'[at], m)))),
  hasPropertyAtPath: properties((h, parts) => h.allOf(parts.map((m, at) => h.hasPropertyAtPath('ab'[at], m)))),
};

const node = (names: string, ...args): fc.Arbitrary<Tree> => fc.tuple(fc.constantFrom(...names.split(' ')), ...args);
const some = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 2 });
const number = fc.nat(3);
const text = fc.constantFrom('a', 'b', 'ab');
const numberLeaf = fc.oneof(node('greaterThan is', number), node('usersOwn'));

const combinations = (inner) => [
  node('not', inner),
  node('not describedAs equalToMatcher', inner),
  node('allOf anyOf', some(inner)),
];

export const { anyTree, anyValue, numberTree } = fc.letrec<{ anyTree: Tree; anyValue: unknown; numberTree: Tree }>(
  (tie) => ({
    anyTree: fc.oneof(
      { maxDepth: 3, depthSize: 'max' },
      fc.oneof(numberLeaf, node('containsString is', text), node('nullValue')),
      ...combinations(tie('anyTree')),
      node('everyItem hasItem hasValue', tie('anyTree')),
      node('hasAnyOf hasNoneOf contains equalToList', some(tie('anyTree'))),
      node('hasProperties hasProperty hasPropertyAtPath', some(tie('anyTree'))),
    ),
    anyValue: fc.oneof(
      { maxDepth: 2, depthSize: 'max' },
      fc.oneof(number, text, fc.constantFrom(null, undefined, true, new Error('a'), Promise.resolve(1), '{"a":1}')),
      fc.array(tie('anyValue'), { maxLength: 2 }),
      fc.record({ a: tie('anyValue'), b: tie('anyValue') }, { requiredKeys: ['a'], noNullPrototype: true }),
    ),
    numberTree: fc.oneof({ maxDepth: 3 }, numberLeaf, ...combinations(tie('numberTree'))),
  }),
);

/** Whether the verdict is reached without asking about a mismatch that is not definite. */
export function appliesThroughout(tree: Tree, value): boolean {
  const before = notApplicableCount;
  matches(tree, value);
  return notApplicableCount === before;
}
