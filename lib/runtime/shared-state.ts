import type { CallSite } from './call-site.js';
import { newFastWeakMap } from './fast-weak-map.js';

// All the state that the package keeps on `globalThis`. Every loaded copy sees it, whether it is the ES module, the
// CommonJS build or another release, so a `compareBy` made through `require` also applies under `import`.
// The names and shapes here are a contract between releases. State whose shape changes needs a new name.

function shared<T>(name: string, create: () => T): T {
  const key = Symbol.for(`charmest.${name}.1`);
  const host = globalThis as Record<symbol, unknown>;
  if (!(key in host)) Object.defineProperty(host, key, { value: create() });
  return host[key] as T;
}

// The running assertion

/** Whose code is running (see activity.ts), and the value that a matcher is reading through its methods. */
export const activity = /* @__PURE__ */ shared('activity', (): { actor: 0 | 1 | 2; subject: unknown } => ({
  actor: 0,
  subject: undefined,
}));

export type Caches = Map<unknown, Map<unknown, unknown>>;

/** Makes the final decision on an assertion. Only the whole verdict tells whether a snapshot should be recorded. */
export interface Reviewer {
  /** @param matchAgain Runs the assertion's matcher again. It is missing while a later attempt may still pass. */
  review(verdict: boolean, matchAgain?: () => boolean): boolean;
}

/**
 * `memory` is the context of the running assertion: `undefined` outside one, and `null` until it is needed. The reviewer
 * belongs to the outermost assertion.
 */
export const assertionScope = /* @__PURE__ */ shared(
  'scope',
  (): { memory: Caches | null | undefined; reviewer?: Reviewer } => ({
    memory: undefined,
  }),
);

/** Matchers whose `matches` is a field. It is not set until after the constructor of `BaseMatcher`, so it is checked later. */
export const uncheckedMatchers = /* @__PURE__ */ shared('unchecked-matchers', (): { matches?: unknown }[] => []);

// Errors

export const usageErrors = /* @__PURE__ */ shared('usage-errors', () => new WeakSet<object>());

/** The parts of each error's message. Their shape is in description/error-spans.ts. */
export const sharedMessageParts = <Parts>(): WeakMap<object, Parts> =>
  shared('message-parts', () => new WeakMap<object, Parts>());

/** What is known about an error that a matcher threw. It is kept beside the error, which stays unchanged. */
export interface Crash {
  /** Which part of the value was being matched, in words. */
  readonly place: string | undefined;
  /** The line of the assertion, which the error's own stack may be too short to reach. */
  readonly site: CallSite;
}

export const crashes = /* @__PURE__ */ shared('crashes', () => new WeakMap<object, Crash>());

// Settings and registrations

export const sharedSettings = <Settings>(defaults: Settings): Settings => shared('settings', () => ({ ...defaults }));

/** The calls of `configure` that are in force, oldest first. */
export const settingLayers = /* @__PURE__ */ shared('setting-layers', () => new Set<object>());

/** A copy of the setting, which earlier releases read. */
export const iterationLimit = /* @__PURE__ */ shared('drawing', () => ({ maxLazyItems: 5_000_000 }));

/** A function that a user registered for the instances of a class. */
export interface Registration {
  readonly apply: (value: object) => unknown;
}

/** Keyed weakly by prototype, so that a registration keeps no class alive. The newest one in a list applies. */
export type Registry = WeakMap<object, Registration[]>;

export const formatters = /* @__PURE__ */ shared('formatters', (): Registry => new WeakMap());
export const fieldPickers = /* @__PURE__ */ shared('field-pickers', (): Registry => new WeakMap());

/** Counts the changes to both registries, so that a lookup can be cached until the next change. */
export const registryChanges = /* @__PURE__ */ shared('registry-changes', () => ({ count: 0 }));

// Values that can be read only once

/** The items that have been read so far from an iterator. */
export interface Recording {
  readonly source: Iterator<unknown>;
  readonly items: unknown[];
  finished: boolean;
  /** The collection that made the iterator. It is missing if the iterator itself is the value under test. */
  owner?: object;
  /** Set for the items that an iterator had left when it was passed to a mock. */
  readonly isPassed?: boolean;
  /** What the iterator threw. Every reader gets the error at the same position. */
  failure?: { readonly error: unknown };
}

/** Kept for as long as the iterator lives. Otherwise a second assertion on a used generator would see no items, and pass. */
export const recordings = /* @__PURE__ */ shared('recordings', () => new WeakMap<object, Recording>());

/** For the arguments of a mock's call: each iterator among them, with the items that it had left at that call. */
export const passedIterators = /* @__PURE__ */ shared(
  'passed-iterators',
  () => new WeakMap<readonly unknown[], (readonly [iterator: object, left: Recording])[]>(),
);

/** The bodies that `received` is still reading, by response or request. */
export const pendingBodies = /* @__PURE__ */ shared('readings', () => new WeakMap<object, Promise<void>>());

/** What `received` has read, by response or request. */
export const sharedReceivedMessages = <Received>(): WeakMap<object, Received> =>
  shared('received', () => new WeakMap<object, Received>());

// Asynchronous and soft assertions

/** An asynchronous assertion that was started during a Mocha run. */
export interface Wait {
  /** Its name in messages, such as `eventually()`. */
  readonly name: string;
  readonly site: CallSite;
  /** Waits are numbered in the order in which they start. */
  readonly number: number;
  isAwaited: boolean;
  isOver: boolean;
  failure?: { readonly error: unknown };
  /** Whether it has been reported, or its test has ended in a way that makes its result irrelevant. */
  isDismissed?: boolean;
  /** Resolves when it is over and the host has had time to notice a failure, or after two seconds. */
  finish(): Promise<void>;
}

interface AwaitTracking {
  /** The waits that are still running, or that nothing has awaited. */
  readonly waits: Set<Wait>;
  waitCount: number;
  /** For each error, the wait that failed with it. */
  readonly failedWaits: WeakMap<object, Wait>;
  /** The promises that were rejected with one of the library's errors and have no handler yet. */
  readonly unhandled: Map<unknown, object>;
  /** The Mocha run that is being watched, and the one that has the final check. A process can have several runs. */
  watchedRun?: object;
  checkedRun?: object;
  watchesExit?: boolean;
  hasPlugin?: boolean;
}

export const awaitTracking = /* @__PURE__ */ shared('awaiting', (): AwaitTracking => ({
  waits: new Set(),
  waitCount: 0,
  failedWaits: new WeakMap(),
  unhandled: new Map(),
}));

/** Code that can fail without failing the test: a matcher's block of assertions, or one attempt of a wait. */
export interface Trial {
  /** Trials are numbered in the order in which they start. */
  readonly number: number;
  /** The soft assertions that have failed inside it. */
  readonly failures: Error[];
  /** Whether it is an attempt of a wait that will try again if it fails. */
  readonly hasLaterTry: boolean;
  isOver: boolean;
}

/** The part of Node's `AsyncLocalStorage` that is used. */
export interface TrialStorage {
  run<T>(trial: Trial, work: () => T): T;
  getStore(): Trial | undefined;
  disable(): void;
}

export const trials = /* @__PURE__ */ shared(
  'trials',
  (): { count: number; running?: Trial; softBlocks: number; storage?: TrialStorage } => ({ count: 0, softBlocks: 0 }),
);

// Mocks

/** Gives the arguments of each call of a mocked function, or `undefined` if the mock turned out to stand for an object. */
export const mockedFunctions = /* @__PURE__ */ shared(
  'mocked-functions',
  newFastWeakMap<() => unknown[][] | undefined>,
);

/** Its shape is in mock/model/session.ts. 0.2.0 has another shape and name, so the two releases cannot verify each other's mocks. */
export const sharedMockSession = <Session>(create: () => Session): Session => shared('mock-session', create);

// Snapshots

/** One use of a snapshot file while snapshots are recorded. */
export interface Claim {
  /** The hash of the content. */
  readonly content: string;
  /** The file and line of the matcher. */
  readonly place: string;
  /** The user's files that were on the stack, which identify the spec. */
  readonly spec: string;
  /** Tells one execution of the spec from the next. */
  readonly execution: string;
  /** Whether the content was to be written, rather than found in the file. 0.3.0 does not say. */
  readonly writes?: boolean;
}

export const snapshotClaims = /* @__PURE__ */ shared('snapshot-claims', () => ({
  logs: new Map<string, Claim[]>(),
  executions: new WeakMap<object, string>(),
  folder: undefined as string | undefined,
}));

/** The snapshots that matchers have been made for, and the files whose code made them. */
export const snapshotUse = /* @__PURE__ */ shared('snapshot-use', () => ({
  paths: new Set<string>(),
  callers: new Set<string>(),
}));
