import { isApplied } from '../../description/matcher.js';
import type { Comparer } from '../../equality/walk.js';
import { isObject, isReadable } from '../../reflect/guards.js';
import { kindOf } from '../../reflect/kind.js';
import { MapKey } from '../../reflect/paths/path.js';
import type { Finding, OwnedPath } from '../difference.js';

const MAX_PAIRS = 400;

function keyIn({ path }: Finding): unknown {
  const step = path?.step;
  return typeof step === 'string' ? step : step instanceof MapKey ? step.key : undefined;
}

/** Many keys hold such values, so two keys that share one are not evidence of a rename. */
function isCommonValue(value: unknown): boolean {
  return (
    !value ||
    value === true ||
    value === 1 ||
    (isObject(value) && isReadable(value) && kindOf(value) !== 'date' && Object.keys(value).length === 0)
  );
}

/**
 * Reports a missing key and an unexpected key with the same value as a rename, if their names are similar or the value
 * is distinctive.
 *
 * @param found The differences directly in the object at `path`.
 */
export function withRenamedKeys(
  found: Finding[],
  path: OwnedPath | undefined,
  areNear: (one: unknown, other: unknown) => boolean,
  comparer: Comparer,
): Finding[] {
  if (found.length < 2) return found;
  const keysThatAre = (type: string): Finding[] =>
    found.filter((each) => each.type === type && each.path !== path && keyIn(each) !== undefined);
  const missing = keysThatAre('missing');
  const extra = missing.length > 0 ? keysThatAre('unexpected') : [];
  if (extra.length === 0 || missing.length * extra.length > MAX_PAIRS) return found;

  const replacements = new Map<Finding, Finding | undefined>();
  for (const lost of missing) {
    const holders = extra.filter(
      (each) => !replacements.has(each) && !isApplied(lost.expected) && comparer.equal(each.actual, lost.expected),
    );
    const partner =
      holders.find((each) => areNear(keyIn(each), keyIn(lost))) ??
      (holders.length === 1 && !isCommonValue(lost.expected) ? holders[0] : undefined);
    if (partner) {
      replacements.set(partner, undefined).set(lost, { ...lost, type: 'renamed', foundUnder: partner.path?.step });
    }
  }
  return found.flatMap((each) => (replacements.has(each) ? (replacements.get(each) ?? []) : each));
}
