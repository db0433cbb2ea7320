import { classStateOf } from '../../reflect/classes/class-state.js';
import { oncePerClass, profileOf } from '../../reflect/classes/profile.js';
import type { CopyPlan } from '../../reflect/copy/copy.js';
import { emptyCopyOf } from '../../reflect/copy/empty-copy.js';
import { type DataPolicy, keyForContent, toData } from '../../reflect/copy/to-data.js';
import { isObject } from '../../reflect/guards.js';
import { kindOf } from '../../reflect/kind.js';
import { fieldKeysOf } from '../../reflect/properties.js';
import { builtInNameOf, isPlainObject } from '../../reflect/prototypes.js';
import { mayHaveFields } from '../../reflect/view/built-ins.js';
import { hidesValues } from '../../reflect/view/private-fields.js';
import { pick, type View } from '../../reflect/view/view.js';
import { INSPECT } from '../../runtime/host.js';

/** All the state that can be seen counts, and the copy is compared by `equalTo`. */
const POLICY: DataPolicy = {
  prefersRecords: false,
  // Without hidden state, `toJSON` can only restate the objects in the fields.
  keepsJsonKey: (value, field) => !isObject(field) || classStateOf(profileOf(value)).hiddenState !== 'none',
  contentOf(value, view) {
    const { text, scalar } = view;
    if (text !== undefined) return Object.create(valueObjectOf(profileOf(value)), { text: { value: text } }) as object;
    if (!isCopiedWhole(value, view)) return undefined;
    return kindOf(value) === 'boxed' ? (Object(scalar) as object) : emptyCopyOf(value);
  },
  isOrdered: (_, { isOrdered }) => isOrdered === true,
  keepsMaps: false,
  canHaveField: (content, key, value) => kindOf(value) !== 'object' || !(key in content),
};

function isCopiedWhole(value: object, { scalar, items }: View): boolean {
  const kind = kindOf(value);
  const hasContent = scalar !== undefined || items !== undefined || kind === 'headers';
  return hasContent && !['object', 'array', 'map', 'set'].includes(kind);
}

/** Plans a copy of everything in a view, as plain data with the name of its class. Gives `undefined` if none can be made. */
export function planRecordOf(value: object, view: View): CopyPlan | undefined {
  const profile = profileOf(value);
  const plan = planContentsOf(value, view);
  if (!plan || view.text !== undefined || isPlainObject(value)) return plan;
  // The copy must hide the values of its private fields too.
  if (view.privateFields && hidesValues(value)) Object.defineProperty(plan.blank, INSPECT, { value: String });
  const base = Object.getPrototypeOf(plan.blank) as object;
  const isBuiltIn = base !== Object.prototype && builtInNameOf(profile.prototypes[0]) === builtInNameOf(base);
  // Only the fields of a subclass of Array are compared.
  if (isBuiltIn && (!Array.isArray(value) || fieldKeysOf(plan.fields ?? {}).length === 0)) return plan;
  const isBuffer = ArrayBuffer.isView(plan.blank) && !mayHaveFields(profile);
  Object.setPrototypeOf(plan.blank, isBuffer ? profile.prototypes[0] : namedSubclassesOf(profile)(base));
  return plan;
}

function planContentsOf(value: object, view: View): CopyPlan | undefined {
  const data = toData(value, view, POLICY);
  const { content, items, fields } = data;
  if (isCopiedWhole(value, view) && (!content || items)) return undefined;
  // The view shows each header as a field, and the content has those already.
  if (kindOf(value) === 'headers') return { blank: content as object, fields: pick(value, Object.keys(value)) };
  const key = keyForContent(value, data, view, POLICY);
  if (key === undefined) return { blank: content ?? {}, items, fields };
  return { blank: {}, fields: { ...fields, [key]: items ?? content } };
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
