import { comesAfter, framesOf, framesUpToUser } from '../../runtime/frames.js';
import { type Caller, callSiteOf } from '../../runtime/stack.js';
import { session, type Step, type Undo } from '../session.js';
import { specialPartsOf } from './argument-parts.js';
import { type Call, type MockState, readingThatLedTo } from './mock-state.js';

// `verify(db.begin())` and `verify(service.open(db))` do the same to `db`, but only the second makes a call that counts.
// Nothing tells them apart but where `begin` was called from. So each step of a path notes that, and a sentence takes
// back the steps that stand in its own function, after its own name.

let willBeDropped = false;

/** More steps to one mock than one sentence will hold. */
const MOST_WAITING = 8;

/** Keeps a step for a sentence: with the mock that it gave, and as the last one until the running code pauses. */
export function offer(step: Step): void {
  session.lastStep = step;
  if (!willBeDropped) void dropAtNextPause();
  if (!step.site || !step.ledTo) return;
  session.hasPaths = true;
  const waiting = (step.ledTo.steps ??= []);
  if (waiting.push(step) > MOST_WAITING) waiting.shift();
}

// Through `await`, since a test may have spied on Promise or faked queueMicrotask.
async function dropAtNextPause(): Promise<void> {
  willBeDropped = true;
  // eslint-disable-next-line @typescript-eslint/await-thenable
  await undefined;
  willBeDropped = false;
  session.lastStep = undefined;
}

/** Removes and returns the latest step that gave a mock. A reading that no stub answered is no step, and is passed over. */
function takeStepTo(mock: MockState | undefined): Step | undefined {
  return mock && (mock.steps?.pop() ?? takeStepTo(readingThatLedTo(mock)?.mock));
}

/** Joins a step to those that gave its mock and its arguments. */
export function link(step: Step): void {
  if (step.inputs) return;
  const { mock, args } = step.access;
  const { mocks, hasMatcher } = specialPartsOf(args);
  step.inputs = takeStepsTo(mocks);
  step.previous = takeStepTo(mock);
  step.isPattern = hasMatcher || mock.isPattern;
}

/** The latest first. */
function takeStepsTo(mocks: readonly MockState[]): readonly Step[] {
  return mocks.length === 0 ? [] : mocks.toReversed().flatMap((mock) => takeStepTo(mock) ?? []);
}

/**
 * Takes back the steps that were written inside the running call of `sentence` to name a mock, and returns the last.
 *
 * @param sentence Left out where only a matcher's code is known to be running.
 */
export function takeBackPathTo(mock: MockState, sentence?: Caller): Step | undefined {
  const step = mock.via && takeStepTo(mock);
  if (step) takeBackWritten([step], sentence);
  return step;
}

/** Takes back the steps that were written among the arguments of `sentence`. */
export function takeBackArguments(args: readonly unknown[], sentence: Caller): void {
  if (session.hasPaths) takeBackWritten(takeStepsTo(specialPartsOf(args).mocks), sentence);
}

/** Takes back the step that `sentence` stubs, and those that were written on the way to it. */
export function takeBackStubbed(step: Step, sentence: Caller): void {
  if (session.hasPaths) link(step);
  if (step.ledTo?.steps?.at(-1) === step) step.ledTo.steps.pop();
  // A helper of the test may have made it, but no code in a file that has no part in the sentence.
  const made = step.site && !step.isPattern ? framesOf(step.site).at(0) : undefined;
  if (!made || framesOf(callSiteOf(sentence, DEEPEST_CALLER)).some(({ file }) => file === made.file)) {
    undo(step.nestedUndoSteps);
    undo(step.undoSteps);
  }
  takeBackWritten(stepsBefore(step), sentence, true);
}

const DEEPEST_CALLER = 30;

function stepsBefore({ inputs = [], previous }: Step): readonly Step[] {
  return previous ? [...inputs, previous] : inputs;
}

/** @param last The last steps of some paths, the latest first. */
function takeBackWritten(last: readonly Step[], sentence: Caller | undefined, areRecent = false): void {
  if (last.length === 0) return;
  const writers = sentence ? framesOf(callSiteOf(sentence, 1)) : framesUpToUser(DEEPEST_CALLER);
  // An engine that shows no frames leaves only the order of the calls to go by.
  const isLatest = areRecent || (last[0].access as Call).number === session.callCount;
  const isWritten = ({ site }: Step): boolean => {
    if (writers.length === 0) return isLatest;
    const [made] = framesOf(site);
    return made !== undefined && writers.some((writer) => comesAfter(made, writer));
  };
  for (const waiting = last.toReversed(); waiting.length > 0;) {
    const step = waiting.pop() as Step;
    // A step with a matcher was written for a sentence, wherever it stands.
    step.isTakenBack = step.isPattern || isWritten(step);
    if (step.isTakenBack) undo(step.undoSteps);
    waiting.push(...stepsBefore(step).toReversed());
  }
}

function undo(steps: Undo[]): void {
  while (steps.length > 0) (steps.pop() as Undo)();
}
