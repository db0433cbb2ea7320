import { sizeOf } from '../../../reflect/items.js';
import type { Scope } from '../../../equality/loose/scope.js';
import type { DataPolicy } from '../../../reflect/copy/to-data.js';
import { bytesOf, isKind, kindOf } from '../../../reflect/kind.js';
import { peek } from '../../../reflect/properties.js';
import { ignoresOrder } from '../../../reflect/view/collections.js';
import type { Items } from '../../../reflect/view/view.js';
import { usesEquals } from '../../../reflect/view/view-of.js';
import { canHaveField, newError, Value } from './stored-values.js';
import { TYPED_ARRAYS } from './tags.js';

/** Format 1 depends on this policy. Contents have the few classes that a file is read into. */
export const STORING: DataPolicy = {
  prefersRecords: true,
  keepsJsonKey: () => true,
  contentOf(value, { text, scalar, items }) {
    if (text !== undefined) return new Value(text);
    if (ArrayBuffer.isView(items)) return copyOfBytes(value, items);
    const kind = kindOf(value);
    if (kind === 'error') return newError();
    if (scalar === undefined) return undefined;
    if (kind === 'date') return new Date(scalar as number);
    return kind === 'url' ? new URL(scalar as string) : new RegExp(value as RegExp);
  },
  // The class's `equals` is not available when the file is read, so it is asked now.
  isOrdered: (value, { isOrdered, items }) =>
    isOrdered === true ||
    (sizeOf(items as Items) > 1 && usesEquals(value) && kindOf(value) === 'object' && !ignoresOrder(value)),
  // Paths then lead through its keys.
  keepsMaps: true,
  canHaveField: (content, key) => typeof key === 'symbol' || (!holdsBytes(content) && canHaveField(content, key)),
};

function copyOfBytes(value: object, items: Uint8Array): object {
  if (kindOf(value) === 'typed-array') {
    const name = String(peek(value, Symbol.toStringTag));
    // Any newer kind, such as Float16Array, fits this one without loss.
    return new (TYPED_ARRAYS[name] ?? Float64Array)(items as never);
  }
  const { buffer } = new Uint8Array(items);
  return ArrayBuffer.isView(value) ? new DataView(buffer) : buffer;
}

const holdsBytes = (content: object): boolean => isKind(content, 'typed-array') || isKind(content, 'bytes');

/** An item of a typed array cannot be left out, so one that is ignored becomes zero. */
export function blankIgnoredBytes(content: object, scope: Scope): void {
  if (!(scope.namesItems || scope.afterAnyOther.isIgnored) || !holdsBytes(content)) return;
  const items = isKind(content, 'bytes') ? bytesOf(content as DataView) : (content as Uint8Array);
  const zero = (typeof items[0] === 'bigint' ? 0n : 0) as number;
  for (let index = 0; index < items.length; index++) if (scope.after(index).isIgnored) items[index] = zero;
}
