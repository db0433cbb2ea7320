import { counted } from '../print/print-text.js';
import { refuseExtra } from '../protocol/extra-arguments.js';
import { isFailedAssertion } from '../protocol/failed-assertion.js';
import { misuse } from '../protocol/misuse.js';
import { toVerdict } from '../protocol/verdict.js';
import { isThenable } from '../reflect/promises.js';
import { type CallSite, callSiteOf } from '../runtime/call-site.js';
import { withStackOf } from '../runtime/stack.js';
import { openSoftBlock } from '../runtime/trial.js';
import { type AssertThat, createAssertThat } from './assert-that.js';
import { mustBeAwaited } from './awaiting/must-be-awaited.js';
import { type Failure, failureAt, throwAll } from './report.js';

/**
 * Gives the block an `assertThat` that does not throw. When the block ends, every failure is reported with its file and
 * line. Await it if the block is async.
 *
 * @example
 * const user = { name: 'jo', age: 12 };
 * assertSoftly((assertThat) => {
 *   assertThat(user.name, is('jo'));
 *   assertThat(user.age, lessThan(18));
 * });
 */
export function assertSoftly(block: (assertThat: AssertThat) => PromiseLike<unknown>): Promise<void>;
export function assertSoftly(block: (assertThat: AssertThat) => void): void;
export function assertSoftly(block: (assertThat: AssertThat) => unknown): Promise<void> | void {
  refuseExtra('assertSoftly', arguments, 1, 'Put all of the assertions in one block.');
  if (typeof block !== 'function' || block.length === 0) {
    throw misuse(
      'assertSoftly',
      'a block that takes its own assertThat',
      block,
      'Write assertSoftly((assertThat) => { ... }).',
    );
  }
  const failures: Failure[] = [];
  const softBlock = openSoftBlock();
  let isOver = false;
  const note = (error: unknown): void => void failures.push(failureAt(error, 'in the block'));
  const softly = createAssertThat((error) => {
    // The block has ended, so nothing else would report it.
    if (isOver) throw error;
    const trial = softBlock.runningTrial();
    if (trial) trial.failures.push(error);
    else note(error);
  });
  const finish = (): void => {
    isOver = true;
    softBlock.close();
    const count = failures.filter(({ error }) => isFailedAssertion(error)).length;
    const title = `${counted(count, 'assertion')} failed${count < failures.length ? ', and then the block threw' : ''}`;
    throwAll(title, failures, assertSoftly);
  };

  let result: unknown;
  try {
    result = block(softly);
    if (!isThenable(result)) toVerdict(result, 'The block given to assertSoftly()');
  } catch (error) {
    note(error);
  }
  if (!isThenable(result)) return finish();
  const callSite = callSiteOf(assertSoftly);
  return mustBeAwaited('assertSoftly()', callSite, finishAfter(result, note, finish, callSite));
}

async function finishAfter(
  work: PromiseLike<unknown>,
  note: (error: unknown) => void,
  finish: () => void,
  callSite: CallSite,
): Promise<void> {
  let thrown: unknown;
  try {
    await work;
  } catch (error) {
    note((thrown = error));
  }
  try {
    finish();
  } catch (error) {
    throw error === thrown ? error : withStackOf(callSite, error as Error);
  }
}
