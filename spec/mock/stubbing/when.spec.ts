import { expect } from 'chai';
import { any, hasProperty, startsWith } from 'charmest';
import * as m from 'charmest/mock';
import {
  anyArg,
  anyBoolean,
  anyNumber,
  anyString,
  argThat,
  captor,
  doAnswer,
  doNothing,
  doReturn,
  doThrow,
  eq,
  given,
  mock,
  reset,
  validateMockUsage,
  verifyNoInteractions,
  when,
} from 'charmest/mock';
import { expectStackToStartIn, refuses, rejectionOf, thrownBy } from '../../support/expectations.js';
import { range } from '../../support/samples.js';

const { verify } = m;

describe('stubbing', () => {
  let list;
  beforeEach(() => (list = mock('list')));
  afterEach(validateMockUsage);

  it('answers in turn, and repeats the last answer', () => {
    when(list.get(0))
      .thenThrow(RangeError)
      .thenReturn('a', 'b')
      .thenAnswer((index) => `at ${index}`);
    expect(() => list.get(0)).to.throw(RangeError);
    expect(range(4).map(() => list.get(0))).to.deep.equal(['a', 'b', 'at 0', 'at 0']);
  });

  it('lets the newest stub win, uses up no answer, and is no interaction', () => {
    when(list.get(anyNumber())).thenReturn('first', 'second');
    when(list.get(0)).thenReturn('zero');
    verifyNoInteractions(list);
    expect([list.get(0), list.get(1), list.get('1')]).to.deep.equal(['zero', 'first', undefined]);
  });

  it('makes each promise at its call', async () => {
    const error = new Error('gone');
    when(list.load()).thenReject(error);
    given(list.load()).willResolve(1).willReject(error).willResolve();
    expect([await list.load(), await rejectionOf(list.load()), await list.load()]).to.deep.equal([1, error, undefined]);
  });

  it('compares arguments deeply and by exact arity, with values and matchers mixed', () => {
    when(list.add({ id: 1 }, argThat(startsWith('a')))).thenReturn(true);
    expect([list.add({ id: 1 }, 'ab'), list.add({ id: 1 }, 'b'), list.add({ id: 1 }, 'ab', undefined)]).to.deep.equal([
      true,
      undefined,
      undefined,
    ]);
  });

  it('has a matcher for each kind of argument', () => {
    const cases = [
      [anyString, '', 1],
      [anyNumber, 0, ''],
      [anyBoolean, false, 0],
      [() => eq({ id: any(Number) }), { id: 1 }, {}],
      [() => argThat((n) => n > 1), 2, 1],
      [() => argThat(hasProperty('id')), { id: 1 }, null],
    ];
    for (const [matcher, good, bad] of cases) {
      const call = mock();
      when(call(matcher())).thenReturn(true);
      expect([call(good), call(bad)]).to.deep.equal([true, undefined]);
    }
    when(list.has(anyArg())).thenReturn(true);
    expect([list.has(null), list.has()]).to.deep.equal([true, undefined]);
  });

  it('captures from real calls only', () => {
    const item = captor();
    when(list.add(item.capture())).thenReturn(1);
    when(list.add('stubbed')).thenReturn(2);
    list.add('real');
    expect(item.getAllValues()).to.deep.equal(['real']);
  });

  it('can put the answer first', () => {
    doThrow(new Error('busy'))
      .doNothing()
      .doAnswer((n) => n + 1)
      .when(list)
      .next(anyNumber());
    expect(() => list.next(1)).to.throw('busy');
    expect([list.next(1), list.next(1)]).to.deep.equal([undefined, 2]);
    doReturn(1, 2).when(list).next(1);
    doAnswer(() => 3)
      .when(list)
      .next(2);
    doNothing().when(list).next(3);
    expect([1, 1, 2, 3].map((n) => list.next(n))).to.deep.equal([1, 2, 3, undefined]);
  });

  it('lets an answer be worked out with other mocks', () => {
    const makeItem = () => {
      const item = mock('item');
      when(item.name()).thenReturn('tea');
      return item;
    };
    when(list.first()).thenReturn(makeItem());
    expect(list.first().name()).to.equal('tea');
  });

  it('is forgotten on reset', () => {
    when(list.size()).thenReturn(1);
    list.size();
    reset(list);
    verifyNoInteractions(list);
    expect(list.size()).to.equal(undefined);
  });

  it('refuses what is no call of a mock', () => {
    refuses(
      () => when(1),
      'when() needs a call of a mock, but got <1>. Write the call inside it, without await: when(repository.find(1)).',
    );
    list.size();
    refuses(
      () => given(list.size),
      'given() needs a call of a mock, but got <[Function list.size]>. Write the call inside it, without await: given(repository.find(1)).',
    );
    refuses(
      () => doReturn(1).when(list.size),
      'doReturn(...).when() needs a mock or a spy, but got <[Function list.size]>. Pass the mock itself, and not one of its methods or a call of one.',
    );
    refuses(() => reset(), 'reset() needs at least one mock, but got none.');
  });

  it('reports an unfinished sentence at the next use, with the place where it began', () => {
    when(list.size());
    refuses(
      () => list.size(),
      'when(list.size(...)) was not finished. Say what the call does, as with .thenReturn(value).',
    );
    doReturn(1);
    refuses(
      validateMockUsage,
      'doReturn(...) was not finished. Say which call it is for, as in doReturn(...).when(mock).save(item).',
    );
    doReturn(1).when(list);
    expectStackToStartIn(thrownBy(validateMockUsage), 'when.spec.ts');
  });

  it('refuses wrong answers and arguments', () => {
    refuses(() => when(list.size()).thenAnswer(1), 'thenAnswer() needs a function, but got <1>.');
    refuses(() => when(list.size()).thenThrow(), 'thenThrow() needs an error, or the class of one.');
    refuses(() => when(list.get(anyNumber)), 'anyNumber is a matcher factory that was not called. Write anyNumber().');
    refuses(
      () => argThat('a'),
      'argThat() needs a matcher, or a predicate with a parameter, but got "a". For a value use eq().',
    );
    list.get(anyNumber());
    refuses(
      validateMockUsage,
      'list.get() was called with an argument matcher outside when() or verify(). Pass it real values.',
    );
  });
});

describe('when', () => {
  it('does not stub a call from before the last pause', async () => {
    const list = mock<any>('list');
    for (let round = 0; round < 2; round++) {
      const result = list.get();
      await new Promise(setImmediate);
      refuses(
        () => when(result),
        'when() needs a call of a mock, but got undefined. Write the call inside it, without await: when(repository.find(1)).',
      );
    }
  });

  it('does not stub a call from before a verification or a check of usage', () => {
    const list = mock<any>('list');
    list.get();
    m.validateMockUsage();
    expect(() => when(undefined)).to.throw(TypeError, 'needs a call of a mock');
    verify(list, m.never()).add(list.size());
    expect(() => when(undefined)).to.throw(TypeError, 'needs a call of a mock');
  });

  it('throws a new Error for the class Error, and any other value as it is', () => {
    const list = mock<any>('list');
    when(list.get()).thenThrow(Error, 'text');
    expect(thrownBy(list.get)).to.be.instanceOf(Error);
    expect(thrownBy(list.get)).to.equal('text');
  });

  it('leaves a doReturn unfinished until it names its call', () => {
    m.doReturn(1).doReturn(2);
    refuses(
      m.validateMockUsage,
      'doReturn(...) was not finished. Say which call it is for, as in doReturn(...).when(mock).save(item).',
    );
  });
});
