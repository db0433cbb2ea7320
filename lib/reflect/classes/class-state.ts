import { privateKeysFor } from '../private-keys.js';
import { gettersOf, ownValue } from '../properties.js';
import { builtInNameOf } from '../prototypes.js';
import { type ClassSource, readClassSource, returnsThis, type Usage } from './class-source.js';
import { type Method, methodIn, oncePerClass, type Profile } from './profile.js';

/** A getter's name, `toJSON`, `resolvedOptions` or `Symbol.iterator`. */
export type Reader = string | symbol;

/** The state that a class's instances have apart from their fields, and the ways to read it. */
export interface ClassState {
  /** Whether it extends neither Array nor another built-in kind. */
  readonly isRecord: boolean;
  /** `known` for private fields and native slots, and `suspected` for a WeakMap that may be a cache. */
  readonly hiddenState: 'known' | 'suspected' | 'none';
  /** Whether copying an instance's properties gives a working instance. */
  readonly isCopyable: boolean;
  /**
   * Its `equals`, unless that is a query builder's method, or the rule for its kind gives the same verdict with better
   * differences.
   */
  readonly equals: Method | undefined;
  /** Whether that `equals` belongs to a built-in, which may compare native state. */
  readonly hasBuiltInEquals: boolean;
  /** The `toString` of a built-in class, if nothing else sums up its state. */
  readonly builtInText: Method | undefined;
  readonly getters: readonly string[];
  readonly gettersByPrototype: readonly (readonly string[])[];
  /** Whether it has an iterator whose source shows no removing of items. */
  readonly isIterable: boolean;
  /** The method that sums up an instance. */
  readonly summary: 'toJSON' | 'resolvedOptions' | undefined;
  /** Whether it has any getter, iterator or summary. */
  readonly showsSomething: boolean;
  /**
   * For each class in the chain that is known to hide state, the members that expose it. At least one of them must
   * work.
   */
  readonly readers: readonly (readonly Reader[])[];
  /** The fields and getters that hold what `equals` reads. They are data, whatever their names. */
  readonly readByEquals: readonly Reader[];
  /** Whether `equals` may read other fields too. */
  readonly equalsReadsUnnamed: boolean;
  /** Whether it does that, or its source shows nothing of what it reads. */
  readonly equalsMayReadAny: boolean;
  readonly readByIterator: readonly Reader[];
  /** Whether `equals` reads a private field that no getter, iterator or summary exposes. */
  readonly equalsSeesMore: boolean;
  /** Its native `#private` fields, those of its ancestors first. */
  readonly nativeFields: readonly NativeField[];
  /** Whether any of those is an unshown argument. */
  readonly hasUnshownArguments: boolean;
  /** Whether it has no other hidden state than those. */
  readonly hidesOnlyNativeFields: boolean;
}

export interface NativeField {
  readonly key: symbol;
  /** Whether the constructor sets it from its arguments, and no member returns all of it. */
  readonly isUnshownArgument: boolean;
  readonly isReadByEquals: boolean;
  /** The members that show all of it or a part. */
  readonly readers: readonly Reader[];
  /** Those that return all of it, or else all of one property of it. */
  readonly returnedBy: readonly { readonly reader: Reader; readonly property?: string }[];
}

// Event listeners are not part of an object's value.
const STATELESS_BUILT_INS = ['Object', 'EventTarget'];

export const classStateOf = /* @__PURE__ */ oncePerClass((profile): ClassState => {
  const { prototypes, kind } = profile;
  const isRecord = kind === 'object' && !prototypes.some((prototype) => Array.isArray(prototype));
  // The rule for a built-in kind sees all that the built-in holds.
  const chain = prototypes.filter((prototype) => {
    const name = builtInNameOf(prototype);
    return kind !== 'node' && (name === undefined || (isRecord && !STATELESS_BUILT_INS.includes(name)));
  });
  const builtIns = chain.filter((prototype) => builtInNameOf(prototype) !== undefined);
  const sources = chain.filter((prototype) => builtInNameOf(prototype) === undefined).map(classSourceOf);
  const hasSlots = builtIns.length > 0;
  const owners = sources.filter(({ privateFields }) => privateFields.length > 0);
  const hiddenState =
    hasSlots || owners.length > 0 ? 'known' : sources.some(({ usesWeakMap }) => usesWeakMap) ? 'suspected' : 'none';

  const gettersByPrototype = chain.map(gettersOf);
  // If the class has no hidden state, a getter such as `__meta` gives a framework's internals, not data.
  const getters = [...new Set(gettersByPrototype.flat())].filter(
    (name) => hiddenState !== 'none' || !name.startsWith('__'),
  );
  const summary = (['toJSON', 'resolvedOptions'] as const).find((name) => methodIn(chain, name));
  const iteration = usagesFrom(Symbol.iterator, chain);
  const isIterable = profile.isFullCollection || (!!profile.itemShape && !iteration.some((each) => each.removesItems));
  const equals = equalsOf(profile);
  const equality = equals ? usagesFrom('equals', chain) : [];

  const views: Reader[] = [...getters, ...(isIterable || !isRecord ? [Symbol.iterator] : [])];
  const shows = (reader: Reader, owner: ClassSource, fields = owner.privateFields): boolean => {
    const usages = usagesFrom(reader, chain);
    const isRead = (field: string): boolean => readsField(usages, owner, field);
    // A summary often leaves things out on purpose, so its source must read every field.
    return views.includes(reader)
      ? fields.some(isRead) || usages.some((usage) => usage.readsOutsideClass && usage.owner === owner)
      : fields.every(isRead);
  };
  const all = summary ? [...views, summary] : views;
  const readers = owners.map((owner) => all.filter((reader) => shows(reader, owner)));
  // A value object with no other readers is read through `toString`.
  const readersOfCompared = owners.flatMap((owner) =>
    owner.privateFields
      .filter((field) => readsField(equality, owner, field))
      .map((field) => (all.length > 0 ? all : ['toString']).filter((reader) => shows(reader, owner, [field]))),
  );
  const equalsReadsUnnamed = equality.some(({ readsUnnamed }) => readsUnnamed);
  const describeField = (owner: ClassSource, name: string, key: symbol): NativeField => {
    const returnedBy = all.flatMap((reader) => {
      const usage = usagesFrom(reader, chain).at(0);
      const returned = usage?.owner === owner ? usage.returnedFields : [];
      return returned.filter(([field]) => field === name).map(([, property]) => ({ reader, property }));
    });
    return {
      key,
      isUnshownArgument: returnedBy.every(({ property }) => property !== undefined) && owner.isSetFromArguments(name),
      isReadByEquals: equalsReadsUnnamed || readsField(equality, owner, name),
      readers: all.filter((reader) => shows(reader, owner, [name])),
      returnedBy,
    };
  };
  const declared = owners.toReversed().flatMap((owner) => owner.nativeFields.map((name) => ({ owner, name })));
  const keys = privateKeysFor(declared.map(({ name }) => name));
  const nativeFields = declared.map(({ owner, name }, index) => describeField(owner, name, keys[index]));
  const hasBuiltInEquals = equals !== undefined && methodIn(builtIns, 'equals') === equals;
  const readByEquals = [...equality.flatMap(({ properties }) => properties), ...readersOfCompared.flat()];
  return {
    isRecord,
    hiddenState,
    isCopyable: hiddenState === 'none' && !sources.some(({ hasPrivateMethods }) => hasPrivateMethods),
    equals,
    hasBuiltInEquals,
    builtInText: summary || isIterable ? undefined : methodIn(builtIns, 'toString'),
    getters,
    gettersByPrototype,
    isIterable,
    summary,
    showsSomething: getters.length > 0 || isIterable || summary !== undefined,
    readers: hasSlots && all.length > 0 ? [...readers, all] : readers,
    readByEquals,
    equalsReadsUnnamed,
    equalsMayReadAny: equalsReadsUnnamed || hasBuiltInEquals || readByEquals.length === 0,
    readByIterator: iteration.flatMap(({ properties }) => properties),
    equalsSeesMore: readersOfCompared.some((some) => some.length === 0),
    nativeFields,
    hasUnshownArguments: nativeFields.some((field) => field.isUnshownArgument),
    hidesOnlyNativeFields:
      !hasSlots && owners.flatMap(({ privateFields }) => privateFields).length === nativeFields.length,
  };
});

function equalsOf({ equals, kind, prototypes }: Profile): Method | undefined {
  // A query builder's `equals` adds a condition, so calling it would change the value.
  const isBuilder = equals && returnsThis(equals, (name) => methodIn(prototypes, name));
  return isBuilder || kind === 'typed-array' || kind === 'node' ? undefined : equals;
}

const sourcesByPrototype = /* @__PURE__ */ new WeakMap<object, ClassSource>();

function classSourceOf(prototype: object): ClassSource {
  if (!sourcesByPrototype.has(prototype)) sourcesByPrototype.set(prototype, readClassSource(prototype));
  return sourcesByPrototype.get(prototype) as ClassSource;
}

type OwnedUsage = Usage & { readonly owner: ClassSource };

/** The usage of a member, and of every member that it uses in turn. */
function usagesFrom(start: Reader, chain: readonly object[]): OwnedUsage[] {
  const usages: OwnedUsage[] = [];
  const reached = new Set([start]);
  for (const key of reached) {
    for (const prototype of chain.filter((each) => Object.hasOwn(each, key) && key !== 'constructor')) {
      const owner = classSourceOf(prototype);
      const usage = owner.usageOf(
        Object.getOwnPropertyDescriptor(prototype, key)?.get ?? ownValue(prototype, key),
        key,
      );
      usages.push({ ...usage, owner });
      for (const property of usage.properties) reached.add(property);
      if (!usage.callsSuper) break;
    }
  }
  return usages;
}

function readsField(usages: readonly OwnedUsage[], owner: ClassSource, field: string): boolean {
  return usages.some((usage) => usage.owner === owner && usage.privateFields.includes(field));
}
