import { printBare, textOfMatcher } from '../description/description.js';
import { isApplied } from '../description/matcher.js';
import { printRootPath } from '../description/path-place.js';
import { hasOptions } from '../equality/walk.js';
import { escapeControls } from '../print/escape.js';
import { printInFull } from '../print/print.js';
import { commonPrefixLength, sliceText } from '../print/print-text.js';
import { isNotedSecret, isSecretKey } from '../print/secrets.js';
import { keyOf, stepsOf } from '../reflect/paths/path.js';
import type { Difference } from './difference.js';

const MAX_RENDERING_LENGTH = 4000;

/** Renders both sides of a failed equality as texts of limited length, for the diff view of a runner or an editor. */
export function renderForDiff(
  actual: unknown,
  expected: unknown,
  listed: readonly Difference[],
): { actual: string; expected: string; isNews: boolean } {
  if (typeof actual === 'string' && typeof expected === 'string' && !isNotedSecret(actual)) {
    const start = Math.max(0, commonPrefixLength(actual, expected) - MAX_RENDERING_LENGTH / 2);
    return { actual: windowOn(actual, start), expected: windowOn(expected, start), isNews: false };
  }
  const reason = listed.length > 1 || listed[0]?.path ? undefined : listed[0]?.reason;
  const actualText = printInFull(actual, { limit: MAX_RENDERING_LENGTH, textOf: textOfMatcher });
  // Ignored fields would show up in a diff, so a loose comparison renders only the places that differ.
  const expectedText = hasOptions(expected) ? undefined : printWithoutMatchers(expected);
  // If the whole values were rendered, a secret that differs would be hidden on both sides.
  const hidesDifference = listed.some(isAtSecret) || (actualText === expectedText && listed.some(({ path }) => path));
  if (actualText === undefined || expectedText === undefined || hidesDifference) {
    return { actual: renderPlaces(listed, 'actual'), expected: renderPlaces(listed, 'expected'), isNews: false };
  }
  // For two objects that differ as a whole, the message only prints both. A diff then helps to find the difference.
  const isNews =
    reason !== undefined &&
    actualText !== expectedText &&
    [actualText, expectedText].every((text) => text.endsWith('\n}'));
  return { actual: actualText, expected: expectedText, isNews };
}

function isAtSecret({ path }: Difference): boolean {
  return stepsOf(path).some((step) => isSecretKey(keyOf(step)));
}

function windowOn(text: string, start: number): string {
  const end = Math.min(text.length, start + MAX_RENDERING_LENGTH);
  const before = start > 0 ? `… ${start} more\n` : '';
  const after = end < text.length ? `\n… ${text.length - end} more` : '';
  return before + escapeControls(sliceText(text, start, end)) + after;
}

/**
 * A matcher does not print like the value that it matched, so a diff of the whole value would show false differences.
 */
function printWithoutMatchers(value: unknown): string | undefined {
  let hasMatcher = false;
  const textOf = (part: object): string | undefined => {
    hasMatcher ||= isApplied(part);
    return hasMatcher ? '' : undefined;
  };
  const text = printInFull(value, { limit: MAX_RENDERING_LENGTH, textOf });
  return hasMatcher ? undefined : text;
}

/** Renders only the paths that differ, each with the value on one side. */
function renderPlaces(listed: readonly Difference[], side: 'actual' | 'expected'): string {
  const print = ({ actual, expected, [side]: value }: Difference): string => {
    if (typeof actual !== 'string' || typeof expected !== 'string') return printBare(value);
    const start = Math.max(0, commonPrefixLength(actual, expected) - 100);
    return (start > 0 ? '…' : '') + printBare(sliceText(value as string, start, start + 300));
  };
  const lines = listed
    .filter(({ type }) => type !== (side === 'actual' ? 'missing' : 'unexpected'))
    .map((difference) => `  ${printRootPath(stepsOf(difference.path)) || 'value'}: ${print(difference)},\n`);
  return `{\n${sliceText(lines.join(''), 0, 2 * MAX_RENDERING_LENGTH)}}`;
}
