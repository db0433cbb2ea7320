import type { Description } from '../../description/description.js';
import { misuse, requireString } from '../../protocol/misuse.js';
import { isKind } from '../../reflect/kind.js';

/** A part of a text that changes from run to run, and what stands for it in a snapshot. */
export interface Replacement {
  readonly pattern: RegExp | string;
  readonly text: string;
}

export function requireReplacement(pattern: unknown, text: unknown): Replacement {
  if (!isKind(pattern, 'regexp') && (typeof pattern !== 'string' || pattern === '')) {
    throw misuse('replacing', 'a RegExp, or a string that is not empty, to look for', pattern);
  }
  return {
    pattern: pattern as RegExp | string,
    text: requireString('replacing', text, 'a string to put in its place'),
  };
}

interface Scrubbed {
  readonly text: string;
  /** The patterns that found nothing. */
  readonly unmatched: readonly Replacement['pattern'][];
}

/** Applies each replacement in turn. */
export function scrub(original: string, replacements: readonly Replacement[]): Scrubbed {
  let scrubbed = original;
  const unmatched: Replacement['pattern'][] = [];
  for (const { pattern, text } of replacements) {
    let hasMatched = false;
    // A copy finds every match, whatever the flags and the `lastIndex` of the user's pattern are.
    const sought =
      typeof pattern === 'string' ? pattern : new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`);
    // A function keeps `$&` and the like from being expanded.
    scrubbed = scrubbed.replaceAll(sought, () => ((hasMatched = true), text));
    if (!hasMatched) unmatched.push(pattern);
  }
  return { text: scrubbed, unmatched };
}

export function describeReplacements(replacements: readonly Replacement[], description: Description): void {
  for (const { pattern, text } of replacements) {
    description.appendText(', replacing ').appendValue(pattern).appendText(' with ').appendValue(text);
  }
}
