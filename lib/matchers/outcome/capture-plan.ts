import { classStateOf } from '../../reflect/classes/class-state.js';
import { oncePerClass, profileOf } from '../../reflect/classes/profile.js';
import type { CopyPlan } from '../../reflect/copy/copy.js';
import { emptyCopyOf } from '../../reflect/copy/empty-copy.js';
import { isObject } from '../../reflect/guards.js';
import { kindOf } from '../../reflect/kind.js';
import { fieldKeysOf, type Fields, isEnumerable, isNewFunction } from '../../reflect/properties.js';
import { builtInNameOf, isPlainObject } from '../../reflect/prototypes.js';
import { mayHaveFields } from '../../reflect/view/built-ins.js';
import { distinctFieldsOf, extraJsonOf, pick, type View } from '../../reflect/view/view.js';

/**
 * Plans a copy of everything in a view, as plain data with the name of its class. Gives `undefined` if none can be
 * made.
 */
export function planRecordOf(value: object, view: View): CopyPlan | undefined {
  const profile = profileOf(value);
  if (view.text !== undefined) {
    return { blank: Object.create(valueObjectOf(profile), { text: { value: view.text } }) as object };
  }
  const plan = planContentsOf(value, view);
  if (!plan || isPlainObject(value)) return plan;
  const base = Object.getPrototypeOf(plan.blank) as object;
  const isBuiltIn = base !== Object.prototype && builtInNameOf(profile.prototypes[0]) === builtInNameOf(base);
  // Only the fields of a subclass of Array are compared.
  if (isBuiltIn && (!Array.isArray(value) || fieldKeysOf(plan.fields ?? {}).length === 0)) return plan;
  const isBuffer = ArrayBuffer.isView(plan.blank) && !mayHaveFields(profile);
  Object.setPrototypeOf(plan.blank, isBuffer ? profile.prototypes[0] : namedSubclassesOf(profile)(base));
  return plan;
}

function planContentsOf(value: object, view: View): CopyPlan | undefined {
  const shown = distinctFieldsOf(view) as Fields;
  const fields = pick(
    shown,
    fieldKeysOf(shown).filter((key) => !isNewFunction(shown, key, shown[key])),
  );
  // Without hidden state, `toJSON` can only restate the objects in the fields.
  const isHiding = classStateOf(profileOf(value)).hiddenState !== 'none';
  const json = extraJsonOf(view, (key) => isHiding || !isObject(fields[key]));
  if (json !== undefined) fields.toJSON = json;

  const kind = kindOf(value);
  if (kind === 'object' && view.scalar !== undefined) fields['(text)'] = view.scalar;
  const isJustFields = view.scalar === undefined && !view.items && kind !== 'headers';
  if (kind === 'object' || isJustFields) {
    const items = view.isOrdered ? [...(view.items as Iterable<unknown>)] : view.items;
    const blank = items && emptyCopyOf(items);
    if (blank && !view.itemsKey && !fieldKeysOf(fields).some((key) => key in blank)) return { blank, items, fields };
    return {
      blank: {},
      fields: items ? Object.assign(fields, { ['items' in fields ? '(items)' : 'items']: items }) : fields,
    };
  }
  const blank = kind === 'boxed' ? (Object(view.scalar) as object) : emptyCopyOf(value);
  // The empty copy already has these: a pattern's `lastIndex`, and the headers.
  if (kind === 'regexp' || kind === 'headers') {
    for (const key of Object.keys(fields)) if (!isEnumerable(value, key)) delete fields[key];
  }
  return blank && { blank, fields, items: ['array', 'map', 'set'].includes(kind) ? view.items : undefined };
}

/** For a base such as `Map.prototype`, gives the prototype of an empty subclass that has this class's name. */
const namedSubclassesOf = /* @__PURE__ */ oncePerClass(({ name }) => {
  const subclasses = new Map<object, object>();
  return (base: object): object => {
    if (!subclasses.has(base)) {
      subclasses.set(base, Object.setPrototypeOf({ [name]: class {} }[name].prototype, base) as object);
    }
    return subclasses.get(base) as object;
  };
});

/** The prototype of a class with the same name whose instances hold only a text, as a decimal or a date does. */
const valueObjectOf = /* @__PURE__ */ oncePerClass(({ name }) => {
  class ValueObject {
    declare readonly text: string;
    equals(other: ValueObject): boolean {
      return this.text === other.text;
    }
    toString(): string {
      return this.text;
    }
    toJSON(): string {
      return this.text;
    }
  }
  return Object.defineProperty(ValueObject, 'name', { value: name }).prototype as object;
});
