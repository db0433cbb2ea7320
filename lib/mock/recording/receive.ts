import { isApplied } from '../../description/matcher.js';
import { copier, planExactCopy } from '../../reflect/copy/copy.js';
import { actingAs, LIBRARY, USER, withoutRecording } from '../../runtime/activity.js';
import { type Caller, callSiteOf } from '../../runtime/call-site.js';
import { activity } from '../../runtime/shared-state.js';
import { isPlaceholder } from '../model/argument-matchers.js';
import {
  type Access,
  type Answer,
  type Call,
  calleeOf,
  type MockState,
  type Step,
  type Undo,
} from '../model/mock-state.js';
import { session } from '../model/session.js';
import { begin, finish, reportUnfinished } from '../model/statements.js';
import type { Stub } from '../model/stubs.js';
import { fingerprintOf } from './argument-hash.js';
import { stubsWithArguments } from './argument-index.js';
import { pathThrough } from './branches.js';
import { noteIterators, withIteratorsOf } from './iterator-arguments.js';
import { followAnswer, recordPathTo, stubsAt } from './routes.js';
import { link, rememberStep } from './steps.js';
import { refuseMiss } from './strict-calls.js';
import { FRAMES_OF_A_STEP } from './written-steps.js';

/** How a member behaves apart from its stubs. */
export interface Behaviour {
  /** Answers when no stub does. Without one, a mock is made for the result. */
  readonly fallback?: Answer;
  /** Makes that mock. */
  readonly branch?: (access: Access) => MockState;
  /** An async method neither throws nor returns a plain value, so its stub does not either. */
  readonly isAsync?: boolean;
  /**
   * Set for a built-in function that the library itself uses: `here` if it is spied on one object, and `everywhere` if
   * all code shares it.
   */
  readonly needed?: 'here' | 'everywhere';
}

// Saved when the module loads, because a test may spy on it.
const { apply } = Reflect;

/**
 * Answers a call or a read, and records a call, in a way that `when` or `verify` can undo.
 *
 * @param entry The function that the user's code called.
 */
export function receive(access: Access, receiver: unknown, behaviour: Behaviour, entry: Caller): unknown {
  const { actor, subject } = activity;
  const needed = actor === USER ? undefined : behaviour.needed;
  if (needed === 'everywhere') return apply(behaviour.fallback as Answer, receiver, access.args);
  if (needed || actor === LIBRARY || subject === access.mock.self) {
    return answerWithoutRecording(access, receiver, behaviour);
  }
  const outer = session.undoSteps;
  const undoSteps: Undo[] = [];
  const nestedUndoSteps: Undo[] = (session.undoSteps = []);
  activity.actor = LIBRARY;
  try {
    const isReading = access.how === 'read';
    if (!isReading) reportUnfinished('begun');
    const isReal = !access.args.some(isPlaceholder);
    if (isReal) noteIterators(access.args);
    const call = isReal && !isReading ? record(access, undoSteps) : undefined;
    const stub = isReal && !access.mock.isPattern ? takeStub(access, undoSteps) : undefined;
    if (call && !stub && access.mock.store.options.strict && !access.mock.isPattern) refuseMiss(call, undoSteps, entry);
    const step: Step = {
      access: call ?? access,
      undoSteps,
      nestedUndoSteps,
      isStubbed: stub !== undefined,
      result: undefined,
    };
    // A read that no stub answers leaves nothing to undo.
    const counts = !isReading || stub !== undefined;
    if (counts && access.via) link(step);
    const branch = stub ? undefined : behaviour.branch?.(step.access);
    if (branch) recordPathTo(step, branch, pathThrough(step.access));
    if (isReal) {
      const answer = stub ? nextAnswer(stub, access) : (behaviour.fallback ?? (() => branch?.self));
      const run = (): unknown => {
        const value = actingAs(actor, (): unknown => apply(answer, receiver, access.args));
        if (stub) followAnswer(step, stub, value, behaviour.branch !== undefined);
        return value;
      };
      step.result = behaviour.isAsync && answer !== behaviour.fallback ? asPromise(run) : run();
    } else {
      step.result = branch?.self;
      requireStatement(access, undoSteps, branch !== undefined);
    }
    if (call) call.ledTo = step.ledTo;
    if (counts && (step.ledTo || behaviour.branch)) {
      link(step);
      step.site = callSiteOf(entry, FRAMES_OF_A_STEP);
    }
    rememberStep(step);
    return step.result;
  } catch (error) {
    session.lastStep = undefined;
    throw error;
  } finally {
    session.undoSteps = outer;
    if (outer) for (const each of [undoSteps, nestedUndoSteps]) for (const undo of each) outer.push(undo);
    activity.actor = actor;
  }
}

/** Answers the library's own calls. Nothing is recorded, and a stub repeats its last answer. */
function answerWithoutRecording(access: Access, receiver: unknown, { fallback, branch }: Behaviour): unknown {
  const stub = withoutRecording(() => stubsAt(access).findLast(({ pattern }) => pattern.match(access)));
  if (stub) return apply(stub.answers[stub.used - 1] ?? stub.answers.at(stub.used > 0 ? -1 : 0), receiver, access.args);
  return fallback ? apply(fallback, receiver, access.args) : withoutRecording(() => branch?.(access).self);
}

/** Mocks, matchers and objects with hidden state are kept as they are. */
function copyOf(args: readonly unknown[]): readonly unknown[] {
  return copier((value) => (session.states.has(value) || isApplied(value) ? undefined : planExactCopy(value)))(args);
}

function record({ mock, via, key, how, args }: Access, undoSteps: Undo[]): Call {
  const { calls, options } = mock.store;
  const kept = options.copyArguments ? withIteratorsOf(args, copyOf(args)) : args;
  const call: Call = {
    mock,
    via,
    key,
    how,
    args: kept,
    number: ++session.callCount,
    isVerified: false,
    ledTo: undefined,
    fingerprint: options.copyArguments ? undefined : fingerprintOf(args),
  };
  calls.push(call);
  undoSteps.push(() => mock.forget(call));
  return call;
}

/** The newest stub that matches, which counts as used. */
function takeStub(access: Access, undoSteps: Undo[]): Stub | undefined {
  const stubs = stubsWithArguments(stubsAt(access), access);
  for (let index = stubs.length - 1; index >= 0; index--) {
    const stub = stubs[index];
    const capture = stub.pattern.match(access);
    if (!capture) continue;
    stub.used++;
    undoSteps.push(...capture(), () => void stub.used--);
    return stub;
  }
  return undefined;
}

function nextAnswer({ answers, used, pattern }: Stub, access: Access): Answer {
  const answer = answers[used - 1] ?? answers[answers.length - 1];
  const args = pattern.argumentsOf(access) as unknown[];
  return function (): unknown {
    return apply(answer, this, args);
  };
}

/** A call with argument matchers is a mistake unless `when` or `verify` uses it. */
function requireStatement(access: Access, undoSteps: Undo[], hasMoreSteps: boolean): void {
  const statement = begin(
    `${calleeOf(access)}() was called with an argument matcher outside when() or verify(). Pass it real values.`,
    callSiteOf(receive, 4),
    // More steps of its path may follow.
    hasMoreSteps ? 'picked' : 'begun',
  );
  undoSteps.push(() => finish(statement));
}

function asPromise(work: () => unknown): Promise<unknown> {
  try {
    return Promise.resolve(work());
  } catch (error) {
    return Promise.reject(error as Error);
  }
}
