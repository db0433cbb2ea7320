// Chai judges the library, so that it is never its own judge.
import { expect } from 'chai';
import { assertThat } from 'charmest';

/** Compares with a text that is written indented, and starts on the line after its opening quote. */
export function expectText(actual: string, expected: string) {
  const [first, ...lines] = expected.split('\n');
  const margin = first === '' ? Math.min(...lines.filter(Boolean).map((line) => line.search(/\S/))) : 0;
  const wanted = first === '' ? lines.map((line) => line.slice(margin)).join('\n') : expected;
  expect(actual.replace(/^\n/, '')).to.equal(wanted);
}

/** Hides the times and counts that depend on the machine. */
export function untimed(message: string) {
  return message
    .replace('in both tries', 'in all 2 tries')
    .replace(/(?<=at |from |to |all |in |ms, |and failed after )\d+(?= (ms|to|tries|times|of \d+ ms))/g, 'N');
}

export function thrownBy(action): any {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail(`Nothing was thrown by ${action}`);
}

export function rejectionOf(promise): Promise<any> {
  return promise.then(
    () => expect.fail('The promise was fulfilled'),
    (error) => error,
  );
}

export function failsWith(action, text: string) {
  const error = thrownBy(action);
  if (error.name !== 'AssertionError') throw error;
  expectText(error.message, text);
  return error;
}

export function passes(actual, matcher) {
  expect(() => assertThat(actual, matcher)).not.to.throw();
}

export function fails(actual, matcher, text: string) {
  return failsWith(() => assertThat(actual, matcher), text);
}

export function failureOf(actual, matcher) {
  const error = thrownBy(() => assertThat(actual, matcher));
  if (error.name !== 'AssertionError') throw error;
  return error;
}

/** Checks the verdict alone, on values that must pass and values that must fail. */
export function judges(matcher, passing: unknown[], failing: unknown[]) {
  for (const actual of passing) passes(actual, matcher);
  for (const actual of failing) expect(failureOf(actual, matcher).message).to.match(/\n {5}but: \S/);
}

export function refuses(action, text: string, Kind: ErrorConstructor = TypeError) {
  const error = thrownBy(action);
  expect(error).to.be.instanceOf(Kind);
  expectText(error.message, text);
}

export function expectStackToStartIn(error: Error, fileName: string) {
  expect(/^\s+at .*/m.exec(error.stack)[0]).to.include(fileName);
}

/** The text after `but:` in a failure, without its margin. */
export const butOf = (actual, matcher) =>
  failureOf(actual, matcher)
    .message.split('     but: ')[1]
    .replaceAll(/\n {10}/g, '\n');
