// Classes written from a plan, which mix every way of keeping state with every way of showing it.
import fc from 'fast-check';

const storage = fc.constantFrom('public', 'underscored', 'private');
const slot = fc.record({
  storage,
  isObject: fc.boolean(),
  hasGetter: fc.boolean(),
  isInJson: fc.boolean(),
  isInEquals: fc.boolean(),
});

export const classPlan = fc.record({
  slots: fc.array(slot, { minLength: 1, maxLength: 3 }),
  /** The last slot may hold its value in a collection, which the class lets one loop over. */
  container: fc.constantFrom(undefined, undefined, 'array', 'set', 'map'),
  iterator: fc.constantFrom('native', 'generator', 'consuming'),
  methods: fc.constantFrom('none', 'has', 'has', 'full'),
  toJSON: fc.constantFrom(undefined, undefined, 'record', 'row', 'text', 'helper'),
  hasEquals: fc.boolean(),
});

type Plan = typeof classPlan extends fc.Arbitrary<infer T> ? T : never;

const PREFIXES = { public: '', underscored: '_', private: '#' };

export const holdsItems = (plan: Plan, index: number) =>
  plan.container !== undefined && index === plan.slots.length - 1;
export const isFullCollection = (plan: Plan) => plan.container !== undefined && plan.methods === 'full';
export const consumesItems = (plan: Plan) =>
  plan.container === 'array' && plan.iterator === 'consuming' && plan.methods !== 'full';

function collectionMembers(plan: Plan, field: string) {
  // Of a Map it gives only the keys, which are not what the instances differ in.
  const items = `this.${field}.${plan.container === 'map' ? 'keys' : 'values'}()`;
  const iterator = consumesItems(plan)
    ? `*[Symbol.iterator]() { while (this.${field}.length > 0) yield this.${field}.shift(); }`
    : plan.iterator === 'native'
      ? `[Symbol.iterator]() { return ${items}; }`
      : `*[Symbol.iterator]() { yield* ${items}; }`;
  const full = ['keys', 'values', 'entries'].map((name) => `${name}() { return this.${field}.${name}(); }`);
  return [iterator, plan.methods === 'none' ? '' : 'has() {}', ...(plan.methods === 'full' ? full : [])];
}

export function sourceOf(plan: Plan) {
  const fields = plan.slots.map(({ storage }, index) => `${PREFIXES[storage]}v${index}`);
  const store = (index: number, number: string) => {
    const value = plan.slots[index].isObject ? `{ n: ${number} }` : number;
    const wrapped = { array: `[-1, ${value}]`, set: `new Set([-1, ${value}])`, map: `new Map([['a', ${value}]])` };
    return `this.${fields[index]} = ${holdsItems(plan, index) ? wrapped[plan.container] : value};`;
  };
  const chosen = (flag: 'isInJson' | 'isInEquals') => fields.filter((_, index) => plan.slots[index][flag]);
  const shown = chosen('isInJson').map((field) => `${field.replace(/^[_#]/, '')}: this.${field}`);
  const json = {
    record: `{ ${shown} }`,
    row: `{ id: 7, ${shown} }`,
    text: `print({ ${shown} })`,
    helper: 'copy(this)',
  }[plan.toJSON];
  const agree = chosen('isInEquals').map((field) => `print(this.${field}) === print(other.${field})`);
  const members = [
    ...fields.filter((field) => field.startsWith('#')).map((field) => `${field};`),
    `constructor(numbers) { counter.made++; ${fields.map((_, index) => store(index, `numbers[${index}]`)).join(' ')} }`,
    ...fields.map((_, index) => `set${index}(number) { ${store(index, 'number')} }`),
    `dump() { return print([${fields.map((field) => `this.${field}`)}]); }`,
    ...fields.map((field, index) =>
      plan.slots[index].hasGetter
        ? `get ${/^[_#]/.test(field) ? field.slice(1) : `shown${index}`}() { return this.${field}; }`
        : '',
    ),
    ...(plan.container ? collectionMembers(plan, fields.at(-1)) : []),
    json ? `toJSON() { return ${json}; }` : '',
    plan.hasEquals ? `equals(other) { return ${agree.join(' && ') || true}; }` : '',
  ];
  return `class Generated {\n  ${members.filter(Boolean).join('\n  ')}\n}`;
}

const print = (value) =>
  JSON.stringify(value, (_, part) => (part instanceof Set || part instanceof Map ? [...part] : part));

/** `make(index)` gives an instance in which that slot alone holds another number than in `make()`. */
export function classFrom(plan: Plan) {
  const counter = { made: 0 };
  const Generated = new Function('print', 'copy', 'counter', `return ${sourceOf(plan)}`)(
    print,
    (value) => ({ ...value }),
    counter,
  );
  const make = (changed?: number) => new Generated(plan.slots.map((_, index) => (index === changed ? 99 : 10 + index)));
  return { make, counter };
}
