import type { Caller } from '../../runtime/call-site.js';
import { type Call, type MockState, readingThatLedTo, type Step, type Undo } from '../model/mock-state.js';
import { session } from '../model/session.js';
import { specialPartsOf } from './argument-parts.js';
import { isFromOtherFile, testForWrittenSteps } from './written-steps.js';

// `verify(db.begin())` and `verify(service.open(db))` do the same thing to `db`, but only the second is a real call.
// They differ only in where `begin` was called from. So each step of a path records its call site, and a statement such
// as `verify` undoes the steps that were made in the same function, after its own name.

let willBeDropped = false;

/** This is more steps to one mock than a single statement will contain. */
const MAX_WAITING = 8;

/**
 * Remembers a step for `when` or `verify`: on the mock that it returned, and as the last step until the running code
 * pauses.
 */
export function rememberStep(step: Step): void {
  session.lastStep = step;
  if (!willBeDropped) void dropAtNextPause();
  if (!step.site || !step.ledTo) return;
  session.hasPaths = true;
  const waiting = (step.ledTo.steps ??= []);
  if (waiting.push(step) > MAX_WAITING) waiting.shift();
}

// Uses `await`, because a test may have spied on Promise or faked queueMicrotask.
async function dropAtNextPause(): Promise<void> {
  willBeDropped = true;
  // eslint-disable-next-line @typescript-eslint/await-thenable
  await undefined;
  willBeDropped = false;
  session.lastStep = undefined;
}

/**
 * Removes and returns the latest step that returned a mock. A read that no stub answered is not a step, and is skipped.
 */
function takeStepTo(mock: MockState | undefined): Step | undefined {
  return mock && (mock.steps?.pop() ?? takeStepTo(readingThatLedTo(mock)?.mock));
}

/** Links a step to the steps that returned its mock and its arguments. */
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
 * Undoes the steps that were written inside the running call of `statement` to name a mock, and returns the last one.
 *
 * @param statement Missing when the caller is a matcher, whose call site is not known.
 */
export function undoPathTo(mock: MockState, statement?: Caller): Step | undefined {
  const step = mock.via && takeStepTo(mock);
  if (step) undoWrittenSteps([step], statement);
  return step;
}

/** Undoes the steps that were written in the arguments of `statement`. */
export function undoArgumentSteps(args: readonly unknown[], statement: Caller): void {
  if (session.hasPaths) undoWrittenSteps(takeStepsTo(specialPartsOf(args).mocks), statement);
}

/** Undoes the step that `statement` stubs, and the steps that were written to reach it. */
export function undoStubbedStep(step: Step, statement: Caller): void {
  if (session.hasPaths) link(step);
  if (step.ledTo?.steps?.at(-1) === step) step.ledTo.steps.pop();
  // A test's helper may have made the step. But a step from a file that is not on the statement's stack is a real call.
  if (!step.site || step.isPattern || !isFromOtherFile(step.site, statement)) {
    undo(step.nestedUndoSteps);
    undo(step.undoSteps);
  }
  undoWrittenSteps(stepsBefore(step), statement, true);
}

function stepsBefore({ inputs = [], previous }: Step): readonly Step[] {
  return previous ? [...inputs, previous] : inputs;
}

/** @param last The last steps of some paths, the latest first. */
function undoWrittenSteps(last: readonly Step[], statement: Caller | undefined, areRecent = false): void {
  if (last.length === 0) return;
  const isWritten = testForWrittenSteps(statement, areRecent || (last[0].access as Call).number === session.callCount);
  for (const waiting = last.toReversed(); waiting.length > 0;) {
    const step = waiting.pop() as Step;
    // A step with a matcher always belongs to a statement, wherever it was written.
    step.isUndone = step.isPattern || isWritten(step.site);
    if (step.isUndone) undo(step.undoSteps);
    waiting.push(...stepsBefore(step).toReversed());
  }
}

function undo(steps: Undo[]): void {
  while (steps.length > 0) (steps.pop() as Undo)();
}
