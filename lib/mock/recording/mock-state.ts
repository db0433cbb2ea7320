import { type Description, StringDescription } from 'charmest';
import type { CallPattern } from '../call-pattern.js';
import type { Use } from '../session.js';
import type { MockOptions } from './options.js';

/** Something done to a mock. */
export interface Access {
  readonly mock: MockState;
  /** `undefined` for a call of the mock itself. */
  readonly key: PropertyKey | undefined;
  readonly how: 'call' | 'new' | 'read';
  readonly args: readonly unknown[];
}

export interface Call extends Access {
  /** Its place among the calls of all mocks. */
  readonly number: number;
  isVerified: boolean;
  /** The mock that was made to be its result. */
  ledTo?: MockState;
}

export type Answer = (this: unknown, ...args: unknown[]) => unknown;

/** The answers to the calls that match a pattern, in turn. The last one repeats. */
export interface Stub {
  readonly pattern: CallPattern;
  readonly answers: Answer[];
  used: number;
}

/** What a mock shares with all the mocks that it leads to. */
export interface Ledger {
  readonly name: string;
  readonly options: MockOptions;
  calls: Call[];
  stubs: Stub[];
}

/** What a mock or a spy stands for. */
export interface Model {
  /** Whether a call of this method, or with `undefined` of the mock itself, would come to the mock. */
  canRecord(key: PropertyKey | undefined, how: Access['how']): boolean;
  canStubProperty(key: PropertyKey): boolean;
  /** The method, or for a reading the getter, that a stub stands in for. */
  realOf(member: Pick<Access, 'key' | 'how'>): Answer | undefined;
}

/** One mock or spy. Its stubs and its calls are in its ledger. */
export class MockState {
  /** What the user holds. */
  self: object | undefined;
  /** Set for a spy: puts the real members back. */
  restore: (() => void) | undefined;
  /** Set for a mock that was reached with argument matchers, and so stands for all that they would lead to. */
  reachedBy: CallPattern | undefined;
  /** The mocks that it has led to, by a key that equal accesses share. */
  branches: Map<string, MockState[]> | undefined;

  /** For each member that has been read and not yet called, the use that led to this mock just before. */
  arrivals: Map<PropertyKey, Use | undefined> | undefined;

  /** @param origin What led to this mock from another. */
  constructor(
    readonly ledger: Ledger,
    readonly model: Model,
    readonly origin?: Access,
  ) {}

  /** The whole path to it, as in `db.table("a")`. */
  get name(): string {
    const { origin, reachedBy } = this;
    if (!origin) return this.ledger.name;
    const words = new StringDescription();
    if (reachedBy) reachedBy.describeTo(words);
    else describeAccess(origin, words);
    return origin.how === 'new' ? `(${words.toString()})` : words.toString();
  }

  /** Whether it is `other`, or was reached from that. */
  isWithin(other: MockState): boolean {
    return other.standsFor(this) || (this.origin?.mock.isWithin(other) ?? false);
  }

  standsFor(other: MockState): boolean {
    return this === other || (other.origin !== undefined && (this.reachedBy?.fits(other.origin) ?? false));
  }

  /** A deep mock's member is a mock too, but a call of it is a call of its owner's method. */
  member(key: PropertyKey | undefined): Pick<Access, 'mock' | 'key'> {
    return key === undefined && this.origin?.how === 'read' ? this.origin : { mock: this, key };
  }

  forget(call: Call): void {
    const index = this.ledger.calls.lastIndexOf(call);
    if (index >= 0) this.ledger.calls.splice(index, 1);
  }
}

export function newLedger(name: string, options: MockOptions): Ledger {
  return { name, options, calls: [], stubs: [] };
}

/** `store.save`, `list[Symbol.iterator]`, `new Client`. */
export function calleeOf({ mock, key, how }: Omit<Access, 'args'>): string {
  const step = key === undefined ? '' : typeof key === 'symbol' ? `[${key.description}]` : `.${key}`;
  return `${how === 'new' ? 'new ' : ''}${mock.name}${step}`;
}

export function describeAccess(access: Access, description: Description): void {
  description.appendText(calleeOf(access));
  if (access.how !== 'read') description.appendValueList('(', ', ', ')', access.args);
}
