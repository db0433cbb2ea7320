// The direct paths that equality takes for speed must give the verdicts of the general rules.
import { expect } from 'chai';
import * as h from 'charmest';
import sinon from 'sinon';
import { haveSameBytes } from '../../lib/equality/same-bytes.js';
import { differsByContent, equal, unequal } from '../support/equality.js';
import { judges, passes } from '../support/expectations.js';
import { range } from '../support/samples.js';

const { equalTo } = h;

/** Checks that `make(1)` equals itself and not `make(2)`. */
const tellsApart = (make, matcherFor: any = equalTo) => judges(matcherFor(make(1)), [make(1)], [make(2)]);

describe('long runs of numbers', () => {
  const spoilt = (list, index, value) => Object.assign(list, { [index]: value });

  for (const host of ['with', 'without']) {
    it(`in bytes differ at any place and offset, ${host} the host's help`, () => {
      const property = Object.getOwnPropertyDescriptor(globalThis, 'Buffer');
      const bytes = (offset) => new Uint8Array(203 + offset).subarray(offset).fill(7);
      if (host === 'without') Object.defineProperty(globalThis, 'Buffer', { value: undefined });
      try {
        equal(bytes(0), bytes(1));
        for (const index of [0, 3, 4, 199, 200, 202]) unequal(spoilt(bytes(1), index, 8), bytes(2));
        unequal(bytes(0).subarray(1), bytes(0));
        unequal(spoilt(new Float64Array(200), 199, -0), new Float64Array(200));
        const [one, other] = [1, 2].map(
          (payload) => new Float32Array(new Uint32Array(200).fill(0x7fc00000 + payload).buffer),
        );
        equal(one, other);
      } finally {
        Object.defineProperty(globalThis, 'Buffer', property);
      }
    });
  }

  it('in an array keep NaN, -0, holes and objects apart', () => {
    for (const index of [0, 1, 99]) {
      for (const [one, other] of [
        [0, -0],
        [NaN, 1],
        [1, '1'],
        [[1], [2]],
      ]) {
        equal(spoilt(range(100), index, one), spoilt(range(100), index, structuredClone(one)));
        unequal(spoilt(range(100), index, one), spoilt(range(100), index, other));
      }
      const holey = range(100);
      delete holey[index];
      unequal(holey, spoilt(range(100), index, undefined));
    }
  });
});

describe('Sets and Maps in one order', () => {
  it('do not take the end of one for an undefined in the other', () => {
    unequal(new Set([1]), new Set([1, undefined]));
    unequal(
      new Map([[1, 1]]),
      new Map([
        [1, 1],
        [undefined, undefined],
      ]),
    );
    unequal(
      new Map([
        [1, 1],
        [2, 2],
      ]),
      new Map([
        [2, 1],
        [1, 2],
      ]),
    );
    equal(
      new Map([
        [undefined, 1],
        [NaN, 2],
        [3, 3],
      ]),
      new Map([
        [3, 3],
        [NaN, 2],
        [undefined, 1],
      ]),
    );
  });

  it('have their own fields compared, as dates do, under symbols too', () => {
    for (const make of [() => new Map(), () => new Set(), () => new Date(0)]) {
      for (const key of ['note', Symbol.for('note')]) {
        differsByContent((n) => Object.assign(make(), { [key]: n }));
        unequal(Object.assign(make(), { [key]: 1 }), make());
      }
    }
  });
});

describe('Maps with the same keys', () => {
  it('are gone through once', () => {
    let loops = 0;
    class Counted extends Map {
      [Symbol.iterator]() {
        loops++;
        return super[Symbol.iterator]();
      }
    }
    passes(new Counted([[1, 1]]), h.equalTo(new Counted([[1, 1]])));
    expect(loops).to.equal(0);
  });
});

describe('a long list of numbers', () => {
  it('tells 0 from -0, and takes NaN for itself, at any index', () => {
    for (const index of [0, 63, 64, 65, 99]) {
      const having = (number) => range(100).with(index, number);
      expect(h.equalTo(having(0)).matches(having(-0))).to.equal(false);
      expect(h.equalTo(having(-0)).matches(having(0))).to.equal(false);
      expect(h.equalTo(having(NaN)).matches(having(NaN))).to.equal(true);
      expect(h.equalTo(having({ id: 1 })).matches(having({ id: 1 }))).to.equal(true);
    }
  });
});

describe('comparing bytes', () => {
  for (const hasBuffer of [true, false]) {
    it(`finds a difference at any index, ${hasBuffer ? 'with' : 'without'} Buffer.compare`, () => {
      const stub = hasBuffer ? undefined : sinon.stub(Buffer, 'compare').value(undefined);
      try {
        for (const length of [127, 128, 131]) {
          const bytes = Uint8Array.from(range(length));
          expect(haveSameBytes(bytes, bytes.slice())).to.equal(true);
          expect(range(length).filter((index) => haveSameBytes(bytes, bytes.with(index, 255)))).to.deep.equal([]);
        }
      } finally {
        stub?.restore();
      }
    });
  }
});

describe('equality at its short cuts', () => {
  const numbers = (length) => Array.from({ length }, (_, index) => index);

  it('finds -0 in a long list of numbers', () => {
    judges(equalTo(numbers(100)), [numbers(100)], [[-0, ...numbers(100).slice(1)]]);
  });

  it('compares long bytes without Buffer', () => {
    const bytesWith = (index) => new Uint8Array(203).fill(1, index, index + 1);
    const { compare } = Buffer;
    Buffer.compare = undefined;
    try {
      judges(equalTo(bytesWith(0)), [bytesWith(0)], [bytesWith(5), bytesWith(202).fill(1, 0, 1)]);
    } finally {
      Buffer.compare = compare;
    }
  });

  it('compares a symbol key that only the expected value has a value for', () => {
    const key = Symbol('key');
    tellsApart((value) => ({ a: 1, [key]: value }));
  });
});

describe('a hole in a list', () => {
  it('is found at any length and place, and is not taken for undefined', () => {
    for (const length of [16, 17, 100]) {
      for (const index of [0, length - 1]) {
        const [withHole, withUndefined] = [range(length), Object.assign(range(length), { [index]: undefined })];
        delete withHole[index];
        equal(withHole, withHole.slice());
        equal(withUndefined, withUndefined.slice());
        unequal(withHole, withUndefined);
      }
    }
  });
});

describe('a record under equivalentTo', () => {
  it('is not confused with another object that has the same fields', () => {
    const args = (
      function () {
        // eslint-disable-next-line prefer-rest-params
        return arguments;
      } as any
    )(1);
    class Hidden {
      constructor(id) {
        Object.defineProperty(this, 'id', { value: id });
      }
    }
    judges(h.equivalentTo<any>({ 0: 1 }), [{ 0: 1 }], [args, [1]]);
    judges(h.equivalentTo<any>({}), [{}], [new Hidden(1), Math]);
    judges(h.equivalentTo<any>({ id: 1 }), [new Hidden(1)], [new Hidden(2)]);
  });
});
