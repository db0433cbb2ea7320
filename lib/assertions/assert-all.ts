import { printBare } from '../description/description.js';
import { counted } from '../print/print-text.js';
import { requireFunction, requireSome } from '../protocol/misuse.js';
import { toVerdict } from '../protocol/verdict.js';
import { refusePromise } from '../reflect/promises.js';
import { AssertionError } from './assertion-error.js';
import { type Failure, throwAll } from './report.js';

type Step = () => unknown;

/**
 * Runs every step, and reports all failures in one error. A step fails if an assertion in it fails or if it returns a
 * falsy value other than `undefined`. If steps threw only other errors, the first of those is rethrown.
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
    const fail = (error: unknown): void => void failures.push({ label: `step ${index + 1}`, error });
    let result: unknown;
    try {
      result = step();
    } catch (error) {
      return fail(error);
    }
    const source = `Step ${index + 1} of assertAll()`;
    refusePromise(result, source, 'Steps are synchronous: await the values first.');
    if (result !== undefined && !toVerdict(result, source)) fail(new AssertionError(`returned ${printBare(result)}`));
  });

  throwAll(
    `${heading ? `${heading}: ` : ''}${failures.length} of ${counted(steps.length, 'step')} failed`,
    failures,
    assertAll,
  );
}
