import type { Description } from '../../description/description.js';
import { StringDescription } from '../../description/string-description.js';
import type { CallSite } from '../../runtime/call-site.js';
import type { MockOptions } from './options.js';

/** A mock, and the path by which it had last been reached at that time. */
export interface MockAtPath {
  readonly mock: MockState;
  readonly via: PathToMock | undefined;
}

/** A call of a mock, or a read of its property. */
export interface Access extends MockAtPath {
  /** `undefined` for a call of the mock itself. */
  readonly key: PropertyKey | undefined;
  readonly how: 'call' | 'new' | 'read';
  readonly args: readonly unknown[];
}

/** The last step of the path to a mock. That step has its own path in turn. */
export interface PathToMock {
  /** The access that the mock was made for, or the latest one that was equal to it. */
  readonly origin?: Access;
  /** The access for which a stub returned this mock. */
  readonly stubbed?: Access;
  /** The stores of the mocks whose stubs were used on the path. */
  readonly sources?: readonly MockStore[];
}

export interface Call extends Access {
  /** Calls are numbered in order across all mocks. */
  readonly number: number;
  isVerified: boolean;
  /** The mock that was its result. */
  ledTo?: MockState;
  /** A hash of what its arguments held at the time, unless they were copied or cannot change. */
  readonly fingerprint?: number;
}

/** A call of a mock, or a read of its property, that `when` or `verify` may be about to undo. */
export interface Step {
  readonly access: Access;
  readonly undoSteps: Undo[];
  /** Undoes what its answer did to other mocks. */
  readonly nestedUndoSteps: Undo[];
  readonly isStubbed: boolean;
  result?: unknown;
  /** The mock that it returned, directly or in a promise. */
  ledTo?: MockState;
  /** Where it was made. This is expensive, so it is recorded only for a step of a path. */
  site?: CallSite;
  /** The step that returned the mock on which this step was made. */
  previous?: Step;
  /** The steps that returned the mocks among its arguments. It is `undefined` until the step is linked. */
  inputs?: readonly Step[];
  /** Whether there is a matcher in its arguments, or in those of the steps before it. */
  isPattern?: boolean;
  isUndone?: boolean;
}

export type Undo = () => void;

export type Answer = (this: unknown, ...args: unknown[]) => unknown;

/** The calls and stubs that a mock shares with all the mocks that are made for its results. */
export interface MockStore {
  readonly name: string;
  readonly options: MockOptions;
  calls: Call[];
  /** Read them with `stubsOf`. */
  stubs: unknown[];
  /** False until one of those gets a route, so that `verify` need not search them. A store of 0.3.0 does not say. */
  mayHaveRoutes?: boolean;
  /** The mocks that have had a value assigned. They are kept alive, since they could not be made again. */
  assigned?: Set<MockState>;
}

/** The class, interface or object that a mock or a spy represents. */
export interface Model {
  /** Whether the mock would receive a call of this method. A key of `undefined` means a call of the mock itself. */
  canRecord(key: PropertyKey | undefined, how: Access['how']): boolean;
  canStubProperty(key: PropertyKey): boolean;
  /** The real method, or the real getter for a read, that a stub replaces. */
  realOf(member: Pick<Access, 'key' | 'how'>): Answer | undefined;
}

/** One mock or spy, and the path by which it was last reached. Its stubs and calls are in its store. */
export class MockState implements MockAtPath {
  /** The object that the user holds. */
  self: object | undefined;
  /** Set for a spy: puts the real members back. */
  restore: (() => void) | undefined;
  /** The first access that it was the result of. */
  readonly madeFor: Access | undefined;
  /** The mocks that were made for its results, by a hash of the access. */
  branches: Map<number, (MockState | WeakRef<MockState>)[]> | undefined;
  /** Whether it has had so many calls with objects that new branches are stored by a hash of their contents. */
  hashesArguments = false;
  /** The steps that returned this mock and that no other step has followed yet, oldest first. */
  steps: Step[] | undefined;

  /** @param isPattern Whether it was reached with matchers, and so stands for all the mocks that they would lead to. */
  constructor(
    readonly store: MockStore,
    readonly model: Model,
    public via: PathToMock | undefined = undefined,
    readonly isPattern = false,
  ) {
    this.madeFor = via?.origin;
  }

  get mock(): MockState {
    return this;
  }

  forget(call: Call): void {
    const index = this.store.calls.lastIndexOf(call);
    if (index >= 0) this.store.calls.splice(index, 1);
  }
}

export function newMockStore(name: string, options: MockOptions): MockStore {
  return { name, options, calls: [], stubs: [], mayHaveRoutes: false };
}

/**
 * A deep mock's member is a mock too, but calling it counts as a call of its owner's method. This gives the read of
 * that member.
 */
export function readingThatLedTo({ via }: MockAtPath): Access | undefined {
  return via?.origin?.how === 'read' ? via.origin : undefined;
}

/** Whether a method of this name calls a function, with other arguments than the ones that were written. */
export function callsIndirectly(key: Access['key']): boolean {
  return key === 'call' || key === 'apply';
}

/** The whole path to a mock, as in `db.table("a")`. */
export function pathOf({ mock, via }: MockAtPath): string {
  const origin = via?.origin;
  return origin ? stepInWords(origin.how, (words) => describeAccess(origin, words)) : mock.store.name;
}

/** Prints a step so that another can follow it. */
export function stepInWords(how: Access['how'], describe: (words: Description) => void): string {
  const words = new StringDescription();
  describe(words);
  return how === 'new' ? `(${words.toString()})` : words.toString();
}

/** `store.save`, `list[Symbol.iterator]`, `new Client`. */
export function memberInWords(owner: string, { key, how }: Pick<Access, 'key' | 'how'>): string {
  const step = key === undefined ? '' : typeof key === 'symbol' ? `[${key.description}]` : `.${key}`;
  return `${how === 'new' ? 'new ' : ''}${owner}${step}`;
}

export function calleeOf(access: Omit<Access, 'args'>): string {
  return memberInWords(pathOf(access), access);
}

export function describeAccess(access: Access, description: Description): void {
  description.appendText(calleeOf(access));
  if (access.how !== 'read') description.appendValueList('(', ', ', ')', access.args);
}
