import { configure } from 'charmest';

export class Address {
  constructor(readonly street: string) {}
}

export class Person {
  constructor(
    readonly name: string,
    readonly age: number,
    address?: Address,
  ) {
    if (address) Object.assign(this, { address });
  }
}

/** Private state behind a getter. */
export class Box {
  #content;
  constructor(content) {
    this.#content = content;
  }
  get content() {
    return this.#content;
  }
}

/** Private state that only a method shows. */
export class Safe {
  #content;
  constructor(content) {
    this.#content = content;
  }
  open() {
    return this.#content;
  }
}

/** Equal by id. */
export class Entity {
  constructor(
    readonly id,
    readonly name?,
  ) {}
  equals(other) {
    return this.id === other.id;
  }
}

/** As an ORM has them. */
export class Row extends Entity {
  toJSON() {
    return { id: this.id, name: this.name };
  }
}

/** A decimal, whose fields mean nothing to a reader. */
export class Amount {
  readonly digits: string[];
  constructor(text: string) {
    this.digits = [...text];
  }
  cmp(other) {
    return Math.sign(Number(`${this}`) - Number(`${other}`));
  }
  equals(other) {
    return this.cmp(other) === 0;
  }
  toString() {
    return this.digits.join('');
  }
  toJSON() {
    return `${this}`;
  }
}

/** A collection whose equals() compares its items by identity. */
export class Frozen {
  readonly _items: unknown[];
  constructor(...items) {
    this._items = items;
  }
  equals(other) {
    return this._items.length === other._items.length && this._items.every((item, i) => item === other._items[i]);
  }
  [Symbol.iterator]() {
    return this._items.values();
  }
}

let registries = 0;

/** A full collection that acts as a Map, and has bookkeeping of its own. */
export class Registry {
  readonly serial_ = registries++;
  constructor(readonly _entries) {}
  has(key) {
    return this._entries.some(([each]) => each === key);
  }
  get(key) {
    return this._entries.find(([each]) => each === key)?.[1];
  }
  keys() {
    return this._entries.map(([key]) => key).values();
  }
  values() {
    return this._entries.map(([, value]) => value).values();
  }
  entries() {
    return this._entries.values();
  }
  [Symbol.iterator]() {
    return this._entries.values();
  }
}

export const range = (length: number, make: (index: number) => any = Number) =>
  Array.from({ length }, (_, index) => make(index));

export const rows = (count: number) => range(count).map((id) => ({ id, address: { street: `street ${id}` } }));

export const nestedLists = (depth: number, leaf: unknown) => range(depth).reduce((inner) => [inner], leaf);

export function* counting() {
  for (let number = 0; ; number++) yield number;
}

export function* generate(...items) {
  yield* items;
}

export function ring(name) {
  const node: any = { name };
  node.self = node;
  return node;
}

export function revokedProxy() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

export const throwing = (error) => () => {
  throw error;
};

/** Runs `action` while something that can be undone, such as a `compareBy`, is in force. */
export function during(undo: () => void, action: () => void) {
  try {
    action();
  } finally {
    undo();
  }
}

export const withSettings = (settings, action: () => void) => during(configure(settings), action);

/** The same cases in every run. */
export const SEEDED = { seed: 20261220, numRuns: 300 };

export class Counter {
  #count = 0;
  constructor(mustNotRun?) {
    if (mustNotRun) throw new Error('ran');
  }
  get count() {
    return this.#count;
  }
  add() {
    return ++this.#count;
  }
  addTwice() {
    return this.add() + this.add();
  }
  async load() {
    throw new Error('real');
  }
}
