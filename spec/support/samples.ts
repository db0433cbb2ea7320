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

export const range = (length: number) => Array.from({ length }, (_, index) => index);

export const rows = (count: number) => range(count).map((id) => ({ id, address: { street: `street ${id}` } }));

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
