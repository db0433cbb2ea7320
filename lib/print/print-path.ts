import type { Step } from '../reflect/paths/path.js';
import { privateNameOf } from '../reflect/private-keys.js';
import { type PrintOptions, printWithin } from './print.js';
import { isIdentifier, printKey } from './print-key.js';

/** A step that is printed as it is. Nothing is known about its text, which may be a user's. */
export interface TextStep {
  readonly text: string;
  /** Whether it stands for other steps, as a wildcard does. */
  readonly isPattern?: boolean;
}

export type PrintedStep = Step | TextStep;

const MAX_KEY_LENGTH = 60;

/** One step as code would write it: `.name`, `[2]`, `["content-type"]` or `.get("key")`. `parsePath` reads it back. */
export function printStep(step: PrintedStep, textOf: PrintOptions['textOf'] = () => undefined): string {
  if (typeof step === 'number') return `[${step}]`;
  if (typeof step === 'symbol') return privateNameOf(step) ? `.${printKey(step)}` : printKey(step);
  if (typeof step === 'string') return isIdentifier(step) ? `.${step}` : `[${printKey(step)}]`;
  if ('text' in step) return step.text;
  const briefly = (value: unknown): string => printWithin(value, { textOf, limit: MAX_KEY_LENGTH });
  return 'key' in step ? `.get(${briefly(step.key)})` : `.member(${briefly(step.member)})`;
}

const ANY_INDEX: TextStep = { text: '[*]', isPattern: true };
const ANY_ENTRY: TextStep = { text: '.get(*)', isPattern: true };
const ANY_MEMBER: TextStep = { text: '.member(*)', isPattern: true };
const ANY_KEY: TextStep = { text: '.*', isPattern: true };

/** The wildcard that matches every step of this kind. */
export function wildcardFor(step: PrintedStep): TextStep {
  if (typeof step !== 'object') return typeof step === 'number' ? ANY_INDEX : ANY_KEY;
  return 'text' in step ? ANY_KEY : 'key' in step ? ANY_ENTRY : ANY_MEMBER;
}

/** Whether a step names a property, rather than an item of a collection. */
export function isNameStep(step: PrintedStep | undefined): boolean {
  return step !== undefined && wildcardFor(step) === ANY_KEY && !(step as TextStep).isPattern;
}
