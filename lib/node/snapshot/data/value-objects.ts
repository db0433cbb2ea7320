import type { Scope } from '../../../equality/loose/scope.js';
import { hasFieldPicker } from '../../../reflect/classes/class-registry.js';
import { classStateOf } from '../../../reflect/classes/class-state.js';
import { methodIn, type Profile, profileOf } from '../../../reflect/classes/profile.js';
import { isPrimitive } from '../../../reflect/guards.js';
import { type Fields, isPublicKey, jsonOf, ownValue, publicNameOf } from '../../../reflect/properties.js';
import { isPlainObject } from '../../../reflect/prototypes.js';
import { hasOrder } from '../../../reflect/view/presentation.js';
import { pick, type View, type ViewOptions } from '../../../reflect/view/view.js';
import { stateBeside } from './value-state.js';

/**
 * The view of an instance that is a single value, such as a decimal or a date, or `undefined` for any other object. It
 * has what 0.3.0 stored: the text, and any string field that the text omits.
 */
export function viewAsValue(value: object, view: View, options: ViewOptions): View | undefined {
  const profile = profileOf(value);
  if (profile.kind === 'boxed' && view.scalar !== undefined) {
    return { text: `${view.scalar as string}`, fields: view.fields };
  }
  if (profile.kind !== 'object' || view.items || hasFieldPicker(profile)) return undefined;
  const text = view.text ?? textWithoutEquals(value, profile);
  if (text === undefined) return undefined;
  const { getters, readByEquals } = classStateOf(profile);
  const owner = view.text === undefined ? view.fields : value;
  const isLeftOut = (key: string): boolean => {
    const field = ownValue(owner, key);
    const isData = isPublicKey(key) || readByEquals.includes(key) || getters.includes(publicNameOf(key) as string);
    return isData && key !== 'toJSON' && typeof field === 'string' && !text.includes(field);
  };
  return { text, fields: pick(owner, Object.keys(owner).filter(isLeftOut), options) };
}

/** The fields that such a value has besides. */
export function newerFieldsOf(value: object, { scalar }: View, text: string, scope: Scope): Fields {
  // The text of a boxed primitive does not show its type.
  if (profileOf(value).kind === 'boxed') return { '(value)': scalar };
  const isWrapper = Object.keys(value).length === 1 && wrappedTextOf(value, jsonOf(value)) === text;
  return isWrapper ? {} : stateBeside(text, value, scope);
}

/**
 * A class with no `equals` counts as a value if it has an order and its JSON is a primitive, or if its JSON wraps a
 * text in a `$` key.
 */
function textWithoutEquals(value: object, profile: Profile): string | undefined {
  const isOrdered = hasOrder(profile) || methodIn(profile.prototypes.slice(0, -1), 'valueOf') !== undefined;
  const json = isOrdered || profile.hasOwnToString ? jsonOf(value) : undefined;
  if (isPrimitive(json)) return isOrdered && json !== undefined ? `${json as string}` : undefined;
  return wrappedTextOf(value, json);
}

function wrappedTextOf(value: object, json: unknown): string | undefined {
  const entries = isPlainObject(json) && Object.keys(value).length === 1 ? Object.entries(json) : [];
  const [key, text] = entries.length === 1 ? entries[0] : [];
  return key?.startsWith('$') && typeof text === 'string' ? text : undefined;
}
