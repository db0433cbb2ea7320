import { printBare, textOfMatcher } from '../../description/description.js';
import { printStep } from '../../print/print-path.js';
import { misuse, requireString } from '../../protocol/misuse.js';
import { MalformedPath, parsePath, type Selector } from '../../reflect/paths/parse-path.js';
import { keyOf, type Step } from '../../reflect/paths/path.js';
import { privateNameOf } from '../../reflect/private-keys.js';

/** A path as the user wrote it, and as steps. */
export interface PathPattern {
  readonly source: string;
  readonly selectors: readonly Selector[];
}

export function requirePath(caller: string, path: unknown): PathPattern {
  const need = 'a path such as "lines[0].sku"';
  const source = requireString(caller, path, need);
  try {
    return { source, selectors: parsePath(source, (text) => printBare(text)) };
  } catch (error) {
    if (!(error instanceof MalformedPath)) throw error;
    throw misuse(
      caller,
      need,
      path,
      `${error.message} Write a key with special characters in brackets, as in ["a b"].`,
    );
  }
}

export function isWildcard({ type }: Selector): boolean {
  return type !== 'key' && type !== 'printed';
}

/**
 * Whether a selector that is not a wildcard matches this step. A plain key also matches a Map key with the same text.
 */
export function selects(selector: Selector, step: Step, ignoresCase = false): boolean {
  if (selector.type === 'printed') return typeof step !== 'number' && printStep(step, textOfMatcher) === selector.text;
  const key = privateNameOf(step) ?? keyOf(step);
  if (selector.type !== 'key' || (typeof key !== 'string' && typeof key !== 'number')) return false;
  return ignoresCase ? String(key).toLowerCase() === selector.key.toLowerCase() : String(key) === selector.key;
}
