import { expect } from 'chai';
import { assertThat, contains, emptyIterable, hasItem, hasProperties, not, wasCalledWith } from 'charmest';
import { anyArg, captor, doReturn, mock, mockFunction, never, spy, times, verify, when } from 'charmest/mock';
import { failsWith, refuses, thrownBy } from '../../support/expectations.js';
import { generate, range } from '../../support/samples.js';

/** It reuses its result, as some iterators do for speed. */
class Counter {
  result = { value: 0, done: false };
  next() {
    this.result.done = ++this.result.value > 3;
    return this.result;
  }
  [Symbol.iterator]() {
    return this;
  }
}

const ITERATORS: Record<string, () => any> = {
  'a generator': () => generate(1, 2, 3),
  "an array's iterator": () => [1, 2, 3].values(),
  "a Set's iterator": () => new Set([1, 2, 3]).values(),
  'a hand-written iterator': () => new Counter(),
};

const reader = () =>
  spy({
    all: (items) => [...items],
    first: ([first]) => first,
    one: (items) => items.next().value,
    inside: ({ items }) => [...items],
  });

const refusal = (cause) =>
  `An argument matcher cannot read all the items of an iterator, because ${cause}. ` +
  'Match it with anyArg(), and assert on what the code did with the items.';

for (const [name, digits] of Object.entries(ITERATORS)) {
  describe(`${name} as an argument`, () => {
    it("gives the real method every item, after a stub's matcher has read it", () => {
      const real = reader();
      doReturn([]).when(real).all(hasItem(9));
      doReturn([])
        .when(real)
        .inside(hasProperties({ items: hasItem(9) }));
      expect([real.all(digits()), real.inside({ items: digits() })]).to.deep.equal([
        [1, 2, 3],
        [1, 2, 3],
      ]);
    });

    it('gives the answer the same iterator, and the caller what is left of it', () => {
      const take = mockFunction();
      const items = digits();
      when(take(contains(1, 2, 3))).thenAnswer((given: any) => [given === items, given.next().value]);
      expect([take(items), [...items]]).to.deep.equal([
        [true, 1],
        [2, 3],
      ]);
    });

    it('is verified by the items that it had, after the real method has read them', () => {
      const real = reader();
      real.all(digits());
      verify(real).all(contains(1, 2, 3));
      verify(real, never()).all(hasItem(9));
      assertThat(real.all, wasCalledWith(hasItem(2)));
      expect(thrownBy(() => verify(real, never()).all(hasItem(2))).name).to.equal('AssertionError');
      expect(not(wasCalledWith(hasItem(2))).matches(real.all)).to.equal(false);
    });

    it('is seen by each call from where it stood then', () => {
      const real = reader();
      const items = digits();
      expect([real.one(items), real.one(items)]).to.deep.equal([1, 2]);
      verify(real).one(contains(1, 2, 3));
      verify(real).one(contains(2, 3));
      verify(real, times(2)).one(items);
      assertThat(items, contains(3));
    });
  });
}

describe('an iterator as an argument', () => {
  it('has its items explained, and captured', () => {
    const real = spy({ all: (items) => [...items] }, { copyArguments: true });
    real.all(generate(1, 2));
    failsWith(
      () => verify(real).all(contains(1, 3)),
      `
      Expected: spy.all(iterable containing [<1>, <3>]) to be called once
           but: was never called with those arguments, and the nearest is call 1:
                  argument 1 at [1]: was <2>`,
    );
    const items = captor<Iterable<number>>();
    verify(real).all(items.capture());
    expect([...items.getValue()]).to.deep.equal([1, 2]);
  });

  it('is empty for an assertion once the code under test has read it', () => {
    const items = generate(1, 2);
    reader().all(items);
    assertThat(items, emptyIterable());
  });

  it('keeps the items that an earlier assertion has read', () => {
    const [send, items] = [mock<(items) => void>(), generate(1, 2)];
    assertThat(items, hasItem(1));
    send(items);
    verify(send)(contains(1, 2));
  });

  it('is left alone if it starts again each time', () => {
    class Restarting extends Counter {
      [Symbol.iterator]() {
        this.result.value = 0;
        return this;
      }
    }
    const real = reader();
    doReturn([]).when(real).all(contains(1, 9));
    expect(real.all(new Restarting())).to.deep.equal([1, 2, 3]);
    verify(real).all(contains(1, 2, 3));
  });

  it('still takes values, throws, returns and closes', () => {
    const events = [];
    function* echo() {
      try {
        events.push(yield 1);
        yield 2;
      } catch (error) {
        return error;
      } finally {
        events.push('closed');
      }
    }
    const drive = mockFunction((steps: any) => [steps.next(), steps.next('sent'), steps.throw('thrown'), steps.next()]);
    expect(drive(echo()).map(({ value }) => value)).to.deep.equal([1, 2, 'thrown', undefined]);
    expect(events).to.deep.equal(['sent', 'closed']);
  });

  it('gives the code under test an error at the item where it happened', () => {
    function* failing() {
      yield 1;
      throw new RangeError('lost');
    }
    const real = reader();
    const items = failing();
    expect(real.one(items)).to.equal(1);
    expect(() => verify(real).one(hasItem(2))).to.throw(RangeError, 'lost');
    expect(() => items.next()).to.throw(RangeError, 'lost');
  });

  it('is refused where the verdict needs items that are gone', () => {
    const real = reader();
    real.first(generate(1, 2, 3));
    verify(real).first(hasItem(1));
    refuses(() => verify(real, never()).first(hasItem(2)), refusal('the code under test has closed it'));

    expect(real.all(range(10_001).values())).to.have.length(10_001);
    verify(real).all(anyArg());
    refuses(
      () => verify(real, never()).all(hasItem(-1)),
      refusal('the code under test has read more than 10000 of them'),
    );

    real.one(Object.freeze(generate(1)));
    refuses(() => verify(real, never()).one(hasItem(1)), refusal('it is frozen'));
  });
});

describe('the search for an iterator among the arguments', () => {
  it('runs no getter of an array or a record', () => {
    let reads = 0;
    const lazy = (owner) => Object.defineProperty(owner, 0, { enumerable: true, get: () => reads++ });
    mock<(...args: object[]) => void>()(lazy([]), lazy({}), { rows: lazy([]) });
    expect(reads).to.equal(0);
  });
});
