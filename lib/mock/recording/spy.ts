import { misuse } from '../../protocol/misuse.js';
import { isPrimitive } from '../../reflect/guards.js';
import { peek, tagOf } from '../../reflect/properties.js';
import { withoutRecording } from '../../runtime/activity.js';
import { usageError } from '../../runtime/usage-error.js';
import { MockState, newMockStore } from '../model/mock-state.js';
import { instanceName, nameAndOptions, SPY_OPTIONS, type SpyOptions } from '../model/options.js';
import { session } from '../model/session.js';
import { refuseUnfinishedStatement, reportUnfinished } from '../model/statements.js';
import { membersOf, patch, type SpiedMember } from './patches.js';
import { requireMock } from './targets.js';

/**
 * Makes a real object record the calls of its methods, which run as before unless they are stubbed. Its properties can be
 * stubbed too. The object is changed in place, so `#private` state keeps working; `restore` changes it back.
 *
 * @example
 * const names = spy(new Set<string>());
 * names.add('jo');
 * verify(names).add('jo');
 * assertThat(names.size, is(1));
 */
export function spy<T extends object>(target: T, options: SpyOptions): T;
export function spy<T extends object>(target: T, name?: string, options?: SpyOptions): T;
export function spy(target: object, ...given: unknown[]): object {
  return withoutRecording(() => {
    reportUnfinished('begun');
    if (isPrimitive(target)) throw misuse('spy', 'an object', target);
    // As in objects.map(spy).
    const { name, options } = nameAndOptions('spy', typeof given[0] === 'number' ? [] : given, SPY_OPTIONS);
    if (session.states.has(target)) return target;
    const members = requireMembers(target);
    const type = typeof target === 'function' ? target : peek(target, 'constructor');
    const store = newMockStore(name ?? (type === Object ? undefined : instanceName(type)) ?? 'spy', options);
    const state = new MockState(store, {
      canRecord: (key, how) => how === 'call' && members.get(key)?.isMethod === true,
      canStubProperty: (key) => members.get(key)?.isMethod === false,
      realOf: ({ key }) => members.get(key)?.real,
    });
    const undoSteps = [...members.values()].map((member) => patch(target, member, state));
    const reference = new WeakRef(target);
    state.self = target;
    state.restore = () => {
      for (const undo of undoSteps) undo();
      session.states.set(target, undefined);
      session.spies.delete(reference);
    };
    session.states.set(target, state);
    session.spies.add(reference);
    return target;
  });
}

function requireMembers(target: object): Map<PropertyKey | undefined, SpiedMember> {
  const members = membersOf(target);
  const canPatch = ({ key, isMethod }: SpiedMember): boolean => {
    const own = Object.getOwnPropertyDescriptor(target, key);
    return own ? Boolean(own.configurable || (isMethod && own.writable)) : Object.isExtensible(target);
  };
  if (members.length === 0) {
    throw misuse('spy', 'an object with methods or properties', target, 'For a function use mockFunction().');
  }
  // A property or a symbol that cannot be replaced is skipped, as long as there is something else to spy on.
  const isFixed = members.some((member) => member.isMethod && typeof member.key === 'string' && !canPatch(member));
  if (isFixed || !members.some(canPatch) || tagOf(target) === '[object Module]') {
    throw misuse(
      'spy',
      'an object that can be changed',
      target,
      'For a frozen object or a module, spy on a copy: spy({ ...object }).',
    );
  }
  return new Map(members.filter(canPatch).map((member) => [member.key, member]));
}

/**
 * Gives spies their real methods and properties back. They are ordinary objects again, so verify them first.
 *
 * @example
 * const dice = spy(Math);
 * doReturn(0.5).when(dice).random();
 * assertThat(Math.random(), is(0.5));
 * restore(dice);
 */
export function restore(...spies: object[]): void {
  if (spies.length === 0) throw usageError('restore() needs at least one spy, but got none.');
  withoutRecording(() => {
    for (const each of spies) {
      const putBack = requireMock('restore', each).restore;
      if (!putBack) throw misuse('restore', 'a spy', each, 'A mock has no real methods; to clear it use reset().');
      putBack();
    }
    // This may throw, so it comes last. A mistake in one test must not leave a shared object patched for the others.
    refuseUnfinishedStatement();
  });
}

/**
 * Restores every spy, the newest first.
 *
 * @example
 * afterEach(restoreAll);
 */
export function restoreAll(): void {
  withoutRecording(() => {
    for (const reference of [...session.spies].reverse()) session.states.get(reference.deref())?.restore?.();
    session.spies.clear();
    refuseUnfinishedStatement();
  });
}
