// Which private fields the constructor sets from its arguments. Only those count beside a getter.
import { transformSync } from 'esbuild';
import { differsByContent, equal, unequal } from '../support/equality.js';

let serial = 0;
const next = () => serial++;

/** A class with a getter for one field, and two more: `#data`, which must count, and `#other`, which must not. */
function tellsApartOnlyByData(members: string) {
  const Subject = new Function(
    'next',
    'ids',
    `let count = 0; const ZERO = 0;
    return class Subject { #id = 1; #data; #other; get id() { return this.#id; } ${members} }`,
  )(next, { v4: next });
  differsByContent((n) => new Subject(n));
}

describe('an argument reaches a private field', () => {
  for (const [way, members] of Object.entries({
    'through variables': 'constructor(n) { const a = n * 2, b = { a }; this.#data = b; }',
    'through a pattern in a declaration': 'constructor(n) { const { v: [w] } = { v: [n] }; this.#data = w; }',
    'through a pattern of fields': 'constructor(n) { ({ n: this.#data } = { n }); }',
    'through a list of fields': 'constructor(n) { [this.#other, this.#data] = [0, n]; }',
    'with a default': 'constructor(n = ZERO) { if (!n) n = ZERO; this.#data = n ?? new Map(); }',
    'in a loop': 'constructor(...all) { this.#data = []; for (const item of all) this.#data.push(item); }',
    'in a callback': 'constructor(n) { this.#data = new Set(); [n].forEach((item) => this.#data.add(item)); }',
    'through a setter': 'constructor(n) { this.data = n; } set data(n) { this.#data = n; }',
    'through methods': 'constructor(n) { this.load(n); } load(n) { this.#set(n); } #set(n) { this.#data = n; }',
    'through a check': 'constructor(n) { this.#data = this.#check(n); } #check(n) { return n; }',
    'through Object.assign': 'constructor(n) { this.#data = {}; Object.assign(this.#data, { n }); }',
    'as a property': 'constructor(n) { this.#data = {}; this.#data.n = n; }',
    'in a template': 'constructor(n) { this.#data = `a${n}b`; }',
    'as arguments': 'constructor() { this.#data = arguments[0]; }',
    'in a date': 'constructor(n) { this.#data = new Date(n); }',
    'through its own methods': 'constructor(n) { this.#data = n?.toFixed().trim(); }',
    'through a calculation': 'constructor(n) { this.#data = n * Math.pow(10, 2); }',
    'in a branch': 'constructor(n) { this.#data = { a: ZERO ? 0 : n, b: 1 }; }',
    'without semicolons': 'constructor(n) {\n this.#other = next()\n this.#data = n\n count++\n }',
  })) {
    it(way, () => tellsApartOnlyByData(members));
  }
});

describe('a private field is overlooked beside getters if it may get', () => {
  for (const [source, code] of Object.entries({
    'a count as a default': 'constructor(n, id = count++) { this.#other = id;',
    'a count of the class': 'static #count = 0; constructor(n, id) { this.#other = id ?? ++Subject.#count;',
    'a count that was added to': 'constructor(n) { this.#other = n + (count += 1);',
    'a count through a variable': 'constructor(n) { const id = count; count += 1; this.#other = id;',
    'the result of a function': 'constructor(n, id) { this.#other = id ?? next();',
    'the result of a function in one branch':
      'constructor(n, id) { if (id) this.#other = id; else this.#other = next(8);',
    "the result of a module's function": 'constructor(n, id) { this.#other = id || (0, ids.v4)();',
    'a default in a pattern': 'constructor(n, { id = ids.v4() } = {}) { this.#other = id;',
    'the result of a callback': 'constructor(n, makeId = next) { this.#other = makeId();',
    'the time of a clock': 'constructor(n, clock = { now: next }) { this.#other = clock.now();',
    'a random number': 'constructor(n) { this.#other = `${n}-${Math.random()}`;',
    'a new symbol': 'constructor(n) { this.#other = Symbol(n);',
    'another field': '#serial = next(); constructor(n) { this.#other = n + this.#serial;',
  })) {
    it(source, () => tellsApartOnlyByData(`${code} this.#data = n; }`));
  }
});

describe('a cache that the constructor is given', () => {
  const classWith = (use: string, minify: boolean) => {
    const source = `globalThis.made = class { #id = 1; #store; constructor(store) { this.#store = store; } get id() { return this.#id; } use(key) { ${use} } }`;
    return new Function('globalThis', `${transformSync(source, { minify }).code}; return globalThis.made;`)({});
  };
  const usedAndNew = (Subject, makeStore) => {
    const used = new Subject(makeStore());
    used.use(2);
    return [used, new Subject(makeStore())] as const;
  };

  for (const [use, makeStore] of Object.entries({
    'return (this.#store ??= key * 2);': () => undefined,
    'if (this.#store === undefined) { this.#store = key * 2; } return this.#store;': () => undefined,
    'if (!this.#store) this.#store = [key]; return this.#store;': () => null,
    'return (this.#store[key] ??= key * 2);': () => ({}),
    'if (!this.#store.has(key)) this.#store.set(key, key * 2); return this.#store.get(key);': () => new Map(),
    'let found = this.#store.get(key); if (!found) { found = [key]; this.#store.set(key, found); } return found;': () =>
      new Map(),
  })) {
    it(`is overlooked in \`${use}\``, () => {
      for (const minify of [false, true]) equal(...usedAndNew(classWith(use, minify), makeStore));
    });
  }

  it('is not confused with a store that a method updates', () => {
    for (const use of [
      'this.#store.set(key, (this.#store.get(key) ?? 0) + 1); return this.#store.get(key);',
      'if (!this.#store.has(key)) this.#store.set(key, 1); return this;',
      'if (this.#store.has(key)) throw new Error(); this.#store.set(key, 1); return key;',
    ]) {
      for (const minify of [false, true]) unequal(...usedAndNew(classWith(use, minify), () => new Map()));
    }
  });
});
