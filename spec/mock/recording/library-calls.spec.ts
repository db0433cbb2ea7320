import { expect } from 'chai';
import * as h from 'charmest';
import * as m from 'charmest/mock';
import { failureOf, passes, rejectionOf } from '../../support/expectations.js';

const { mock, restoreAll, spy, times, verify, verifyNoInteractions, when } = m;

describe('what the library does', () => {
  afterEach(restoreAll);

  class Stack {
    #items;
    constructor(...items) {
      this.#items = items;
    }
    at(index) {
      return this.#items[index];
    }
    *[Symbol.iterator]() {
      for (const index of this.#items.keys()) yield this.at(index);
    }
    toJSON() {
      return this.#items;
    }
    toString() {
      return `${this.at(0)}…`;
    }
    compareTo(other) {
      return this.at(0) - other.at(0);
    }
  }

  const makers = [
    (n) => new Map([['a', n]]),
    (n) => new Set([n]),
    (n) => [n],
    (n) => new Date(n),
    (n) => new Headers({ a: n }),
    (n) => new URLSearchParams({ a: n }),
    (n) => new Stack(n),
  ];
  for (const make of makers) {
    it(`to a spy of ${make(1).constructor.name} is no interaction`, () => {
      const value = spy(make(1));
      passes(value, h.allOf(h.equalTo(make(1)), h.equivalentTo(make(1))));
      passes([value, 2], h.containsInAnyOrder(2, make(1)));
      const failing = [
        h.equalTo(make(2)),
        h.equivalentTo(make(2)),
        h.hasItem(5),
        h.hasKey('b'),
        h.hasSize(9),
        h.hasToString('a'),
        h.greaterThan('compareTo' in value || 'getTime' in value ? value : 1),
        h.isIn([make(2)]),
        h.hasPropertyAtPath('*.b'),
      ];
      failureOf(value, h.anyOf(...failing));
      failureOf([value, 1], h.equivalentTo([2, make(2)]).inAnyOrder());
      const save = mock('save');
      save(value);
      verify(save)(make(1));
      expect(() => verify(save)(make(2))).to.throw(h.AssertionError);
      verifyNoInteractions(value);
    });
  }

  it("leaves the calls of the user's code within an assertion to count", () => {
    const [repo, set] = [mock('repo'), spy(new Set())];
    when(repo.next()).thenReturn(1, 2, 3, 4, 5, 6, 7, 8);
    const work = () => (set.add(1), repo.next());
    class Draws extends h.BaseMatcher {
      matches() {
        return repo.next() > 0;
      }
      describeTo() {}
    }
    passes({ work }, h.equalTo({ work: h.returns(1) }));
    passes(
      0,
      h.allOf(
        h.satisfies('next', () => work() === 2),
        h.a('block', work),
        h.hasFeature('next', work, 4),
      ),
    );
    passes(
      (function* () {
        yield work();
      })(),
      h.contains(5),
    );
    passes(
      {
        *[Symbol.iterator]() {
          yield repo.next();
        },
      },
      h.contains(6),
    );
    passes([0], h.equalTo([new Draws()]));
    verify(repo, times(7)).next();
    verify(set, times(5)).add(1);
  });

  it("leaves a user's matcher to hear the host's functions and Math.random", () => {
    const [dice, output] = [spy(Math), spy(console)];
    m.doReturn(0.5).when(dice).random();
    m.doNothing().when(output).log('rolled');
    passes(
      0,
      new (class extends h.CustomMatcher {
        matches() {
          console.log('rolled');
          return Math.random() === 0.5;
        }
      })('a roll'),
    );
    verify(dice).random();
    verify(output).log('rolled');
  });

  for (const [name, builtIn] of Object.entries({
    Promise,
    Math,
    JSON,
    Reflect,
    Array,
    Object,
    Symbol,
    'Map.prototype': Map.prototype,
    'Set.prototype': Set.prototype,
    'Array.prototype': Array.prototype,
    'WeakMap.prototype': WeakMap.prototype,
    'Function.prototype': Function.prototype,
  })) {
    it(`with ${name} works while that is spied on, and is no interaction`, () => {
      const matchers = [h.equalTo([{ id: 1 }]), h.asJson({}), h.closeTo(1, 1)];
      let outcome;
      try {
        spy(builtIn);
        const list = mock('list', { deep: true, copyArguments: true });
        when(list.get(m.anyArg())).thenResolve(1);
        list.get({});
        verify(list).get({});
        h.assertThat([{ id: 1 }], matchers[0]);
        h.assertThat('{}', matchers[1]);
        h.assertThat(1.5, matchers[2]);
        verifyNoInteractions(builtIn);
      } catch (error) {
        outcome = error;
      } finally {
        restoreAll();
      }
      expect(outcome).to.equal(undefined);
    });
  }

  it("leaves the user's calls of a built-in to count, and to be stubbed", async () => {
    const job = mock('job');
    spy(Promise);
    m.doReturn('stubbed').when(Promise).resolve(1);
    when(job.run()).thenResolve(1);
    expect([Promise.resolve(1), await job.run()]).to.deep.equal(['stubbed', 1]);
    await rejectionOf(verify(job, m.timeout(5)).stop());
    await h.eventually(() => 1, h.is(1));
    verify(Promise, m.only()).resolve(1);
  });
});
