import { expect } from 'chai';
import * as h from 'charmest';
import { differsByContent, equal, unequal, withoutReader } from '../support/equality.js';
import { failureOf, passes } from '../support/expectations.js';
import { Box } from '../support/samples.js';

const { changes, equalTo, not } = h;

const isUnreadable = (make) => expect(failureOf(make(), equalTo(make())).message).to.include('compareBy()');

describe('without the reader, a private field is unreadable', () => {
  class Account {
    name = 'jo';
    #pin = 1;
    #limits = new Map();
    protected pin() {
      return this.#pin;
    }
    protected get limitCount() {
      return this.#limits.size;
    }
  }

  it(
    'if the getters read only sizes, keys or public fields',
    withoutReader(() => {
      isUnreadable(() => new Account());
      class Named extends Account {
        get initial() {
          return this.name[0];
        }
      }
      isUnreadable(() => new Named());
      class Open extends Account {
        get code() {
          return this.pin();
        }
      }
      equal(new Open(), new Open());
    }),
  );

  it(
    'if toJSON hands this to a helper, reads only some fields, or throws',
    withoutReader(() => {
      const withJson = (toJSON) => {
        const Subject = new Function(
          'copy',
          `return class { name = "jo"; #a = 1; #b = 2; #both() { return [this.#a, this.#b]; } #one() { return this.#a; } toJSON() { ${toJSON} } }`,
        )((value) => ({ ...value }));
        return () => new Subject();
      };
      for (const body of [
        'return copy(this)',
        'return this.#a',
        'return this.#one()',
        'throw new Error(this.#a + this.#b)',
      ]) {
        isUnreadable(withJson(body));
      }
      const make = withJson('return this.#both()');
      equal(make(), make());
    }),
  );

  it(
    'in a subclass of a built-in collection, whose items do not show it',
    withoutReader(() => {
      class Page extends Array {
        #total = 1;
      }
      class Cache extends Map {
        #limit = 1;
      }
      for (const Type of [Page, Cache]) isUnreadable(() => new Type());
    }),
  );
});

describe('a getter that makes a new function at each reading', () => {
  it('is skipped, on a class and on a literal', () => {
    class Loader extends Box {
      get load() {
        return () => this.content;
      }
    }
    const literal = (n) => ({
      n,
      get load() {
        return () => n;
      },
    });
    for (const make of [(n) => new Loader(n), literal]) {
      differsByContent(make);
      const value = make(1);
      passes(() => {}, not(changes(() => value)));
    }
    unequal(new Box(() => 1), new Box(() => 1));
  });

  it(
    'shows no private field',
    withoutReader(() => {
      class Reader {
        #n = 1;
        get read() {
          return () => this.#n;
        }
      }
      isUnreadable(() => new Reader());
    }),
  );
});

describe('a getter that makes a new object each time', () => {
  /** Its getter leads through `levels` new objects, and then to its number. */
  class Chain {
    #levels;
    #number;
    constructor(levels, number) {
      [this.#levels, this.#number] = [levels, number];
    }
    get next() {
      return this.#levels === 0 ? this.#number : new Chain(this.#levels - 1, this.#number);
    }
  }

  it('is followed for 50 levels @slow', () => {
    differsByContent((number) => new Chain(50, number));
    withoutReader(() => unequal(new Chain(51, 1), new Chain(51, 1)))();
  });

  it('is not followed into a stored object, even a cyclic one', () => {
    class Holder {
      #ring;
      constructor(name) {
        this.#ring = { name };
        this.#ring.self = this.#ring;
      }
      get parts() {
        return [this.#ring];
      }
    }
    differsByContent((name) => new Holder(name));
  });
});
