import { isFailedAssertion } from '../protocol/failed-assertion.js';
import { StringDescription } from '../protocol/string-description.js';
import { toVerdict } from '../protocol/verdict.js';
import { requireFunction, requireSome } from '../protocol/misuse.js';
import { printValue } from '../print/print.js';
import { counted } from '../print/print-text.js';
import { refusePromise } from '../values/promises.js';
import { settings } from '../print/settings.js';
import { AssertionError } from './assertion-error.js';
import { plainText } from './failure.js';

type Step = () => unknown;

interface Failure {
  readonly number: number;
  readonly error: unknown;
}

/**
 * Runs every step, and reports all that failed in one error. A step fails by a failed assertion or by returning `false`.
 * If steps only threw other errors, the first of those is thrown as it is.
 *
 * @example
 * const user = { name: 'jo', age: 12 };
 * assertAll(
 *   'the user',
 *   () => assertThat(user.name, is('jo')),
 *   () => assertThat(user.age, lessThan(18)),
 * );
 */
export function assertAll(...args: [...steps: Step[]] | [heading: string, ...steps: Step[]]): void {
  const heading = typeof args[0] === 'string' ? args[0] : undefined;
  const steps = requireSome('assertAll', 'step', args.slice(heading === undefined ? 0 : 1) as Step[]);
  for (const step of steps) requireFunction('assertAll', 'a function for each step, as in () => assertThat(...)', step);

  const failures: Failure[] = [];
  steps.forEach((step, index) => {
    const fail = (error: unknown): void => void failures.push({ number: index + 1, error });
    let result: unknown;
    try {
      result = step();
    } catch (error) {
      return fail(error);
    }
    const source = `Step ${index + 1} of assertAll()`;
    refusePromise(result, source, 'Steps are synchronous: await the values first.');
    if (!toVerdict(result, source) && result === false) fail(new AssertionError('returned false'));
  });

  if (failures.length === 0) return;
  const accidents = failures.filter(({ error }) => !isFailedAssertion(error));
  if (accidents.length === failures.length) throw accidents[0].error;
  const title = `${heading ? `${heading}: ` : ''}${failures.length} of ${counted(steps.length, 'step')} failed`;
  throw new AssertionError(report(title, failures), { cause: accidents.at(0)?.error, stackStart: assertAll });
}

/** Enough to show what went wrong in a step. Steps past as many as fit at this length are counted. */
const LEAST_SHARE = 150;

function report(title: string, failures: readonly Failure[]): string {
  const heading = plainText(title, settings.maxMessageLength / 4);
  const room = settings.maxMessageLength - heading.length - 30;
  const listed = failures.slice(0, Math.max(1, Math.floor(room / LEAST_SHARE)));
  const texts = listed.map(({ number, error }) => ({
    label: `\n\nstep ${number}:\n  `,
    text: isFailedAssertion(error) ? error.message.replace(/^\n/, '') : `threw ${printValue(error)}`,
  }));

  // The shortest go first, so that what they leave of an even share passes to the longer ones.
  let left = room;
  [...texts]
    .sort((a, b) => a.text.length - b.text.length)
    .forEach((entry, index) => {
      const share = Math.floor(left / (texts.length - index)) - entry.label.length;
      entry.text = entry.label + new StringDescription(share, 2).appendText(entry.text).toString();
      left -= entry.text.length;
    });
  const rest = failures.length - listed.length;
  return heading + texts.map(({ text }) => text).join('') + (rest > 0 ? `\n\n… ${rest} more` : '');
}
