import type { Step } from '../reflect/path.js';
import { printBare, type PrintOptions } from './print.js';
import { isIdentifier, printKey } from './print-key.js';

const STEPS_AT_EACH_END = 10;
const LONGEST_KEY = 60;
const WILDCARDS = { index: '[*]', map: '.get(*)', set: '.member(*)', key: '.*' };

/** One step as code would write it: `.name`, `[2]`, `["content-type"]` or `.get("key")`. `parsePath` reads it back. */
export function printStep(step: Step, options?: PrintOptions): string {
  if (typeof step !== 'object') return printKeyStep(step);
  if ('of' in step) return WILDCARDS[step.of];
  const briefly = (value: unknown): string => printBare(value, { ...options, limit: LONGEST_KEY });
  return 'key' in step ? `.get(${briefly(step.key)})` : `.member(${briefly(step.member)})`;
}

export function printKeyStep(key: PropertyKey): string {
  if (typeof key === 'number') return `[${key}]`;
  if (typeof key === 'symbol') return printKey(key);
  return isIdentifier(key) ? `.${key}` : `[${printKey(key)}]`;
}

/** Steps that can follow others, so a first name keeps its dot. Of very many, the middle is counted. */
export function printSteps(steps: readonly Step[], options?: PrintOptions): string {
  const print = (some: readonly Step[]): string => some.map((step) => printStep(step, options)).join('');
  const skipped = steps.length - 2 * STEPS_AT_EACH_END;
  if (skipped < 5) return print(steps);
  return `${print(steps.slice(0, STEPS_AT_EACH_END))}… ${skipped} more …${print(steps.slice(-STEPS_AT_EACH_END))}`;
}
