import { printRootPath } from '../../../description/path-place.js';
import { unreadableInWords } from '../../../explain/brief-values.js';
import { typeNameOf } from '../../../explain/scalars.js';
import { wildcardFor } from '../../../print/print-path.js';
import { isObject, isReadable } from '../../../reflect/guards.js';
import { isKind } from '../../../reflect/kind.js';
import { type Path, stepsOf } from '../../../reflect/paths/path.js';
import { isThenable } from '../../../reflect/promises.js';
import type { View } from '../../../reflect/view/view.js';
import { usageError } from '../../../runtime/usage-error.js';

// The errors for what cannot be stored faithfully.

/** @param owner The nearest instance around the value. */
export function unstorableError(
  value: unknown,
  path: Path | undefined,
  owner: object | undefined,
  unreadable?: View['unreadable'],
): TypeError {
  if (typeof path?.step === 'symbol') return refusal(path, 'its key is a symbol', pickFieldsOf(owner));
  if (!isObject(value)) return refusal(path, `it is a ${typeof value}`, pickFieldsOf(owner));
  if (!isReadable(value)) return refusal(path, 'it is a revoked Proxy');
  if (isThenable(value)) return refusal(path, 'it is a promise', 'await it');
  if (isKind(value, 'iterator')) return refusal(path, 'it is an iterator', 'put its items in a list');
  const reason = unreadableInWords(typeNameOf(value), unreadable);
  return refusal(path, reason, isKind(value, 'opaque') ? pickFieldsOf(owner) : 'name its fields with compareBy()');
}

export function cycleError(path: Path, owner: object | undefined): TypeError {
  return refusal(path, 'it leads back to an object that holds it', pickFieldsOf(owner));
}

function pickFieldsOf(instance: object | undefined): string | undefined {
  return instance && `name the fields of ${typeNameOf(instance)} with compareBy()`;
}

export function tooDeepError(path: Path, levels: number): TypeError {
  return usageError(
    `matchesSnapshot() cannot store ${printRootPath(stepsOf(path))}, because it is more than ${levels} levels deep. A getter may be making new objects without end.`,
  );
}

function refusal(path: Path | undefined, reason: string, otherRemedy?: string): TypeError {
  const steps = stepsOf(path);
  const place = path && printRootPath(steps);
  // What one item of a list has, the others are likely to have too.
  const isOfItems = (step: unknown, at: number): boolean => typeof step === 'number' && at < steps.length - 1;
  const pattern = printRootPath(steps.map((step, at) => (isOfItems(step, at) ? wildcardFor(step) : step)));
  const remedies = [pattern && `leave it out with .ignoring('${pattern.replace(/['\\]/g, '\\$&')}')`, otherRemedy];
  const remedy = remedies.filter(Boolean).join(', or ') || 'assert on the data that it stands for';
  return usageError(
    `matchesSnapshot() cannot store ${place ?? 'the value'}, because ${reason}. ${remedy[0].toUpperCase()}${remedy.slice(1)}.`,
  );
}
