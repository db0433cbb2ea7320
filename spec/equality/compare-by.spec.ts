import { expect } from 'chai';
import * as h from 'charmest';
import { assertThat, compareBy, equalTo } from 'charmest';
import { differsByContent, withoutReader } from '../support/equality.js';
import { passes, refuses } from '../support/expectations.js';
import { during, Safe } from '../support/samples.js';

const { hasPropertyAtPath } = h;

describe('compareBy', () => {
  class Vault extends Safe {}
  const byContent = () => compareBy(Safe, (safe) => ({ content: safe.open() }));

  it(
    'names the fields, at any depth and for subclasses, until it is undone',
    withoutReader(() => {
      during(byContent(), () =>
        differsByContent(
          (n) => [new Vault(n)],
          `
      Expected: <[Vault { content: 2 }]>
           but: [0].content: expected <2>, was <1>`,
        ),
      );
      expect(equalTo(new Safe(1)).matches(new Safe(1))).to.equal(false);
    }),
  );

  it(
    'holds for a matcher that was made before it',
    withoutReader(() => {
      const matcher = equalTo(new Safe(1));
      expect(matcher.matches(new Safe(1))).to.equal(false);
      during(byContent(), () => expect(matcher.matches(new Safe(1))).to.equal(true));
    }),
  );

  it('refuses what would make everything equal', () => {
    const comparing = (pick) => () =>
      during(compareBy(Safe, pick), () => assertThat(new Safe(1), equalTo(new Safe(2))));
    refuses(
      comparing(() => undefined),
      'The function given to compareBy() for Safe must return an object of fields, as (value) => ({ id: value.id }) does, but returned undefined.',
    );
    refuses(
      comparing(() => [1]),
      'The function given to compareBy() for Safe must return an object of fields, as (value) => ({ items: [...] }) does, but returned <[1]>.',
    );
    refuses(
      comparing(async () => ({})),
      'The function given to compareBy() for Safe returned a promise. It must return its fields synchronously.',
    );
    refuses(
      () => compareBy(Object, () => ({})),
      'compareBy() needs a class more specific than Object or Array, but got <[Function Object]>. For plain data use hasProperties().',
    );
  });

  it('gives the fields that paths and equivalence see, for a subclass of a built-in and an unreadable object', () => {
    class Registry extends Map {}
    const undoSteps = [
      h.compareBy(Registry, ({ size }) => ({ count: size })),
      h.compareBy(WeakRef, (ref) => ({ target: ref.deref() })),
    ];
    try {
      passes(new Registry([[1, 2]]), hasPropertyAtPath('count', 1));
      passes(new WeakRef(Math), hasPropertyAtPath('target', Math));
    } finally {
      for (const undo of undoSteps) undo();
    }
  });

  it('must pick at least one field', () => {
    class Empty {}
    const undo = h.compareBy(Empty, () => ({}));
    try {
      refuses(
        () => h.assertThat(new Empty(), equalTo(new Empty())),
        'The function given to compareBy() for Empty must return an object of fields, as (value) => ({ id: value.id }) does, but returned <{}>.',
      );
      refuses(
        () =>
          h.assertThat(
            () => {},
            h.changes(() => new Empty()),
          ),
        'changes() cannot read the state of <Empty {}>. Supply the part that can be read, or name its fields with compareBy().',
      );
    } finally {
      undo();
    }
  });
});
