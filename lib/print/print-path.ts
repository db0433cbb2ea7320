import type { Step } from '../reflect/paths/path.js';
import { type PrintOptions, printWithin } from './print.js';
import { isIdentifier, printKey } from './print-key.js';

const STEPS_AT_EACH_END = 10;
const MAX_KEY_LENGTH = 60;
const WILDCARDS = { index: '[*]', map: '.get(*)', set: '.member(*)', key: '.*' };

/** One step as code would write it: `.name`, `[2]`, `["content-type"]` or `.get("key")`. `parsePath` reads it back. */
export function printStep(step: Step, textOf: PrintOptions['textOf'] = () => undefined): string {
  if (typeof step !== 'object') return printKeyStep(step);
  const briefly = (value: unknown): string => printWithin(value, { textOf, limit: MAX_KEY_LENGTH });
  return 'key' in step ? `.get(${briefly(step.key)})` : `.member(${briefly(step.member)})`;
}

export function printKeyStep(key: PropertyKey): string {
  if (typeof key === 'number') return `[${key}]`;
  if (typeof key === 'symbol') return printKey(key);
  return isIdentifier(key) ? `.${key}` : `[${printKey(key)}]`;
}

/**
 * Prints steps so that they can follow other steps: a first name keeps its dot. The middle of a very long path is left
 * out.
 */
export function printSteps(steps: readonly Step[], textOf: PrintOptions['textOf'] = () => undefined): string {
  const print = (some: readonly Step[]): string =>
    some.reduce<string>((text, step) => text + printStep(step, textOf), '');
  const skipped = steps.length - 2 * STEPS_AT_EACH_END;
  if (skipped < 5) return print(steps);
  return `${print(steps.slice(0, STEPS_AT_EACH_END))}… ${skipped} more …${print(steps.slice(-STEPS_AT_EACH_END))}`;
}

const PRINTED_STEP =
  /\["(?:[^"\\]|\\.)*"[^\]]*\]|\[[^\]]*\]|\.(?:get|member)\((?:"(?:[^"\\]|\\.)*"|[^"])*?\)(?=[.[]|$)|\.?[^.[]+|[^]/g;

/** Splits a printed path into the text of each step. */
export function splitPath(path: string): string[] {
  return path.match(PRINTED_STEP) ?? [];
}

/** The wildcard that matches every step of this kind. */
export function wildcardFor(step: string): string {
  if (/^\[(\d+|\*)\]$/.test(step)) return WILDCARDS.index;
  return step.startsWith('.get(') ? WILDCARDS.map : step.startsWith('.member(') ? WILDCARDS.set : WILDCARDS.key;
}

/** Whether a step names a property. The `… 12 more …` in the middle of a long path does not. */
export function isKeyStep(step: string | undefined): boolean {
  return step !== undefined && wildcardFor(step) === WILDCARDS.key && !step.includes(' more …');
}

/**
 * Replaces each index, Map key and Set member in a path with a wildcard. All items of a collection then have the same
 * shape.
 */
export function shapeOfPath(path: string): string {
  if (!/["(]/.test(path)) return path.includes('[') ? path.replace(/\[\d+\]/g, WILDCARDS.index) : path;
  return path.replace(PRINTED_STEP, (step) => (wildcardFor(step) === WILDCARDS.key ? step : wildcardFor(step)));
}
