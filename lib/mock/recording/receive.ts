import { isApplied } from '../../protocol/matcher.js';
import { copier, planExactCopy } from '../../reflect/copy.js';
import { tagOf } from '../../reflect/properties.js';
import { actingAs, activity, LIBRARY, withoutRecording, USER } from '../../runtime/activity.js';
import { callSiteOf } from '../../runtime/stack.js';
import { isPlaceholder } from '../argument-matchers.js';
import { begin, finish, reportUnfinished } from '../sentences.js';
import { session, type Use } from '../session.js';
import { offer } from './last-use.js';
import { type Access, type Answer, type Call, calleeOf, type MockState } from './mock-state.js';

/** How a member behaves apart from its stubs. */
export interface Behaviour {
  /** Answers when no stub does. Without one, a mock is made for the result. */
  readonly fallback?: Answer;
  /** Makes that mock. */
  readonly branch?: (access: Access) => MockState;
  /** An async method neither throws nor returns a bare value, and so neither does its stub. */
  readonly isAsync?: boolean;
  /** Set for the language's own functions, which the library works with: on one object, or as all code shares them. */
  readonly needed?: 'here' | 'everywhere';
}

// Taken as the module loads, since a test may spy on it.
const { apply } = Reflect;

/**
 * Answers a call or a reading, and records a call, in a way that `when` can take back.
 *
 * @param previous The use that led to the mock.
 */
export function receive(access: Access, receiver: unknown, behaviour: Behaviour, previous?: Use): unknown {
  const { actor, subject } = activity;
  const needed = actor === USER ? undefined : behaviour.needed;
  if (needed === 'everywhere') return apply(behaviour.fallback as Answer, receiver, access.args);
  if (needed || actor === LIBRARY || subject === access.mock.self) return answerUnseen(access, receiver, behaviour);
  const outer = session.undoSteps;
  const undoSteps: (() => void)[] = (session.undoSteps = []);
  activity.actor = LIBRARY;
  try {
    if (access.how !== 'read') reportUnfinished('begun');
    const isPattern = access.mock.reachedBy !== undefined || access.args.some(isPlaceholder);
    const call = isPattern || access.how === 'read' ? undefined : record(access, undoSteps);
    const stub = isPattern ? undefined : takeStub(access, undoSteps);
    const branch = stub ? undefined : behaviour.branch?.(call ?? access);
    let result: unknown = branch?.self;
    if (isPattern && access.how !== 'read') {
      awaitClaim(access, undoSteps, branch !== undefined);
    } else {
      if (call) call.ledTo = branch;
      const answer = stub ?? behaviour.fallback ?? (() => branch?.self);
      const run = (): unknown => actingAs(actor, () => apply(answer, receiver, access.args));
      result = behaviour.isAsync && answer !== behaviour.fallback ? asPromise(run) : run();
    }
    offer({ access: call ?? access, result, undoSteps, leadsOn: branch !== undefined, previous });
    return result;
  } catch (error) {
    session.lastUse = undefined;
    throw error;
  } finally {
    session.undoSteps = outer;
    if (outer) for (const undo of undoSteps) outer.push(undo);
    activity.actor = actor;
  }
}

/** For the library's own looks: nothing is recorded, and a stub gives the answer that it gave last. */
function answerUnseen(access: Access, receiver: unknown, { fallback, branch }: Behaviour): unknown {
  const stub = withoutRecording(() => access.mock.ledger.stubs.findLast(({ pattern }) => pattern.match(access)));
  if (stub) return apply(stub.answers[stub.used - 1] ?? stub.answers.at(stub.used > 0 ? -1 : 0), receiver, access.args);
  return fallback ? apply(fallback, receiver, access.args) : withoutRecording(() => branch?.(access).self);
}

/** Mocks, matchers and objects with hidden state are kept as they are. */
function copyOf(args: readonly unknown[]): readonly unknown[] {
  return copier((value) => (session.states.has(value) || isApplied(value) ? undefined : planExactCopy(value)))(args);
}

function record({ mock, key, how, args }: Access, undoSteps: (() => void)[]): Call {
  const { calls, options } = mock.ledger;
  const kept = options.copyArguments ? copyOf(args) : args;
  const call: Call = { mock, key, how, args: kept, number: ++session.callCount, isVerified: false, ledTo: undefined };
  calls.push(call);
  undoSteps.push(() => mock.forget(call));
  return call;
}

/** The next answer of the newest stub that matches. */
function takeStub(access: Access, undoSteps: (() => void)[]): Answer | undefined {
  const { stubs } = access.mock.ledger;
  for (let index = stubs.length - 1; index >= 0; index--) {
    const stub = stubs[index];
    const capture = stub.pattern.match(access);
    if (!capture) continue;
    undoSteps.push(...capture(), () => void stub.used--);
    const answer = stub.answers[stub.used++] ?? stub.answers[stub.answers.length - 1];
    const args = stub.pattern.argumentsOf(access) as unknown[];
    return function (): unknown {
      return apply(answer, this, args);
    };
  }
  return undefined;
}

/** A call with argument matchers is no real one, so it is a mistake unless a sentence claims it. */
function awaitClaim(access: Access, undoSteps: (() => void)[], leadsOn: boolean): void {
  if (!access.args.some(isPlaceholder)) return;
  const sentence = begin(
    `${calleeOf(access)}() was called with an argument matcher outside when() or verify(). Pass it real values.`,
    callSiteOf(receive, 4),
    // The rest of its path has yet to be written.
    leadsOn ? 'picked' : 'begun',
  );
  undoSteps.push(() => finish(sentence));
}

function asPromise(work: () => unknown): Promise<unknown> {
  try {
    return Promise.resolve(work());
  } catch (error) {
    return Promise.reject(error as Error);
  }
}

export function isAsync(code: unknown): boolean {
  return (
    typeof code === 'function' &&
    Object.getPrototypeOf(code) !== Function.prototype &&
    tagOf(code) === '[object AsyncFunction]'
  );
}
