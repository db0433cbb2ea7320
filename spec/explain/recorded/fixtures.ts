// The names that the recorded cases use, besides charmest's exports.
import { BaseMatcher, satisfies } from 'charmest';
import { JSDOM } from 'jsdom';

export const list = (length, make) => Array.from({ length }, (_, index) => make(index));
export const keyed = (items) => Object.fromEntries(items.map((item, index) => [`key${index}`, item]));

export function raise(error) {
  throw error;
}

/** A spy in Jest's shape, with these calls. */
export const spyWith = (...calls) => Object.assign(() => {}, { mock: { calls } });

/** A response in supertest's shape. */
export const reply = (status, text, headers = {}) => ({ status, text, headers });
export const xml = (text) => new JSDOM(text, { contentType: 'text/xml' }).window.document;

let value;
export const current = () => value;

/** A function that changes what `current` gives. */
export function changing(before, after) {
  value = before;
  return () => void (value = after);
}

export class Product {
  constructor(fields) {
    Object.assign(this, fields);
  }
}

export class User {
  constructor(fields) {
    Object.assign(this, fields);
  }
}

/** A value object with an order. */
export class Decimal {
  constructor(readonly digits) {}
  equals(other) {
    return this.digits === other.digits;
  }
  cmp(other) {
    return this.digits - other.digits;
  }
  toJSON() {
    return `${this.digits}.0`;
  }
}

/** Private state that a getter exposes. */
export class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}

/** Private state that nothing exposes. */
export class Secret {
  #code;
  constructor(code) {
    this.#code = code;
  }
  is(code) {
    return this.#code === code;
  }
}

/** A collection with private items. */
export class Bag {
  #items;
  constructor(...items) {
    this.#items = items;
  }
  [Symbol.iterator]() {
    return this.#items.values();
  }
}

/** An ORM's row, whose `equals` looks only at the id. */
export class Row {
  constructor(
    readonly id,
    readonly title,
  ) {}
  equals(other) {
    return this.id === other.id;
  }
  toJSON() {
    return { id: this.id, title: this.title };
  }
}

export const even = satisfies('an even number', (number) => typeof number === 'number' && number % 2 === 0);

/** Prints the value into its own words, rather than through `appendValue`. */
export const wordy = satisfies(
  'a positive integer',
  (number) => Number.isInteger(number) && Number(number) > 0,
  (actual) =>
    `got the ${typeof actual} ${typeof actual === 'object' || typeof actual === 'function' ? '' : String(actual)}`.trim(),
);

/** A user's matcher, which reports up to `reported` wrong fields. */
class HasFields extends BaseMatcher {
  constructor(
    readonly fields,
    readonly reported,
  ) {
    super();
  }
  wrongKeysOf(row) {
    return Object.keys(this.fields).filter((key) => row?.[key] !== this.fields[key]);
  }
  matches(row) {
    return this.wrongKeysOf(row).length === 0;
  }
  describeTo(description) {
    description.appendText('a row with ').appendValue(this.fields);
  }
  override describeMismatch(row, description) {
    description.appendEach('', ' and ', '', this.wrongKeysOf(row).slice(0, this.reported), (key) =>
      description.appendText(`${key} was `).appendValue(row?.[key]),
    );
  }
}

export const hasFields = (fields) => new HasFields(fields, Infinity);
export const stopsEarly = (fields) => new HasFields(fields, 1);
