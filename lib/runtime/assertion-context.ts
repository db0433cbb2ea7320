import { getOrInsert } from './get-or-insert.js';
import { assertionScope, type Caches, type Recording, type Reviewer } from './shared-state.js';

/**
 * What one assertion remembers. Its fields have names, so the ES module and the CommonJS build share them. Its entries
 * hold the caches of matchers, which is also where earlier releases keep theirs.
 */
export interface AssertionContext extends Caches {
  /** The functions under test whose outcome a matcher checks. */
  checkedCalls?: Set<object>;
  /** The items of hand-written iterables, which may give others when they are iterated again. */
  iterations?: Map<object, Recording>;
  /** The secret values of maps that are explained as lists of pairs, where they are not under a key. */
  secrets?: Set<unknown>;
  /** The keys that are ignored somewhere. Printing runs no getter of such a name. */
  ignoredKeys?: Set<PropertyKey>;
  /** The long texts whose difference the failure shows. They are abbreviated wherever else it prints them. */
  diffedTexts?: Set<string>;
  /** How much of their budget the searches for near misses have used. */
  searchWork?: number;
  /** The private fields that have been read while a failure is explained. */
  privateFields?: Map<object, Record<PropertyKey, unknown> | undefined>;
  /** The last error that a matcher threw, and the values that were being matched, innermost first. */
  crash?: { readonly error: unknown; readonly values: MatchedValue[] };
}

export interface MatchedValue {
  readonly value: unknown;
  /** The steps by which its container named it, if it gave any. */
  readonly steps: readonly unknown[];
}

/** The context of the running assertion; `undefined` outside one. */
export function assertionContext(): AssertionContext | undefined {
  return assertionScope.memory === undefined ? undefined : (assertionScope.memory ??= new Map());
}

/** What `leaveAssertion` needs to go back to the assertion around this one, if there is one. */
type Outer = typeof assertionScope.memory;

export function enterAssertion(): Outer {
  const outer = assertionScope.memory;
  assertionScope.memory = null;
  return outer;
}

export function leaveAssertion(outer: Outer): void {
  assertionScope.memory = outer;
  if (outer === undefined) assertionScope.reviewer = undefined;
}

/** Runs `work` with a context of its own. */
export function asAssertion<T>(work: () => T): T {
  const outer = enterAssertion();
  try {
    return work();
  } finally {
    leaveAssertion(outer);
  }
}

/** Runs a function under test. It runs only once, so an assertion inside it is not a part of the one around it. */
export function outsideAssertion<T>(work: () => T): T {
  const { memory, reviewer } = assertionScope;
  assertionScope.memory = assertionScope.reviewer = undefined;
  try {
    return work();
  } finally {
    assertionScope.memory = memory;
    assertionScope.reviewer = reviewer;
  }
}

/**
 * Runs `work`, which explains a verdict, and reads the private fields of each object only once. A verdict always reads
 * them again, because the code under test may have run in between.
 */
export function whileExplaining<T>(work: () => T): T {
  const context = assertionContext();
  if (!context || context.privateFields) return work();
  context.privateFields = new Map();
  try {
    return work();
  } finally {
    context.privateFields = undefined;
  }
}

/** Notes a value that was being matched as an error passes on its way out. A passing assertion tracks no places. */
export function noteCrash(error: unknown, value: unknown, steps: readonly unknown[]): void {
  const context = assertionContext();
  if (!context) return;
  if (!context.crash || context.crash.error !== error) context.crash = { error, values: [] };
  context.crash.values.push({ value, steps });
}

/** The reviewer of the running assertion, created if necessary. Gives `undefined` outside an assertion. */
export function ensureReviewer<R extends Reviewer>(create: () => R): R | undefined {
  return assertionScope.memory === undefined ? undefined : ((assertionScope.reviewer ??= create()) as R);
}

/** The reviewer that an assertion must consult, if any. `outer` is the result of its `enterAssertion`. */
export function reviewerFor(outer: Outer): Reviewer | undefined {
  return outer === undefined ? assertionScope.reviewer : undefined;
}

/** How each function under test ended. All matchers share that one call. */
export function outcomesOfCalls(): Map<unknown, PromiseSettledResult<unknown>> | undefined {
  const context = assertionContext();
  // The matchers of earlier releases find them under this key.
  return context && mapIn(context, 'outcomes');
}

/** A cache that belongs to one matcher or function. It is empty in each new assertion, and keeps nothing outside one. */
export class AssertionCache<K, V> {
  /** @param dependsOnVerdicts Whether to empty it before an assertion is evaluated again, to record a snapshot. */
  constructor(private readonly dependsOnVerdicts = false) {}

  get(key: K): V | undefined {
    return this.entries?.get(key);
  }

  set(key: K, value: V): void {
    this.entries?.set(key, value);
  }

  getOrInsert(key: K, create: () => V): V {
    const { entries } = this;
    return entries ? getOrInsert(entries, key, create) : create();
  }

  private get entries(): Map<K, V> | undefined {
    const context = assertionContext();
    return context && mapIn(this.dependsOnVerdicts ? mapIn(context, 'verdicts') : context, this);
  }
}

export function forgetVerdicts(): void {
  assertionContext()?.get('verdicts')?.clear();
}

function mapIn<K, V>(caches: Caches, key: unknown): Map<K, V> {
  let map = caches.get(key);
  if (!map) caches.set(key, (map = new Map()));
  return map as Map<K, V>;
}
