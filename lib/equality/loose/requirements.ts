import { isApplied } from '../../description/matcher.js';
import type { Requirement } from '../../protocol/requirements.js';
import { isPrimitive } from '../../reflect/guards.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { resolveRule } from '../resolve-rule.js';
import { FIELDS } from '../rules/fields.js';
import { Scope } from './scope.js';

const MAX_DEPTH = 3;

/** The exact primitives and the matchers that a loose comparison requires, found through nested plain records. */
export function looseRequirementsOf(expected: unknown, scope: Scope, path: readonly string[] = []): Requirement[] {
  const { delta, isPartial } = scope.looseness;
  if (scope.isIgnored || expected === undefined || (typeof expected === 'number' && delta !== undefined)) return [];
  if (isPrimitive(expected) || isApplied(expected)) return [{ path, expected, isInView: !isPartial }];
  if (path.length === MAX_DEPTH || !isPlainObject(expected) || resolveRule(expected).rule !== FIELDS) return [];
  return Object.keys(expected).flatMap((key) => {
    const inner = scope.after(key);
    return inner.isIgnored ? [] : looseRequirementsOf(expected[key], inner, [...path, key]);
  });
}
