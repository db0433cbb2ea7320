import { expect } from 'chai';
import { assertThat, changes, configure, equalTo, equivalentTo, hasDeepProperties, not } from 'charmest';
import fc from 'fast-check';
import {
  classFrom,
  classPlan,
  consumesItems,
  holdsItems,
  isFullCollection,
  sourceOf,
} from '../support/generated-classes.js';
import { SEEDED } from '../support/samples.js';

function holds(check) {
  const property = fc.property(classPlan, fc.nat(2), (plan, choice) => {
    const index = choice % plan.slots.length;
    check({ plan, index, slot: plan.slots[index], about: `slot ${index} of ${sourceOf(plan)}`, ...classFrom(plan) });
  });
  fc.assert(property, { ...SEEDED, numRuns: 800 });
}

const isEqual = (actual, expected) => equalTo(expected).matches(actual);
const isEquivalent = (actual, expected) => equivalentTo(expected).matches(actual);

// The excuses that docs/equality.md gives, under the names that it has for them.

function isInternalFieldOfFullCollection(plan, index) {
  return isFullCollection(plan) && !holdsItems(plan, index) && plan.slots[index].storage !== 'public';
}

function isUnseenPrivateField(plan, index) {
  const isShown = ({ storage, hasGetter }, at) =>
    storage === 'private' && (hasGetter || (holdsItems(plan, at) && plan.container !== 'map' && !consumesItems(plan)));
  const slot = plan.slots[index];
  return slot.storage === 'private' && !isShown(slot, index) && plan.slots.some(isShown);
}

const doesEqualsSaySo = (plan, index) => plan.hasEquals && !plan.slots[index].isInEquals;

/** Equivalence looks behind `equals`, except at these. */
function isLeftToEquals(plan, index) {
  const isValueObject = plan.toJSON === 'text' && !plan.container;
  const isBookkeeping = plan.slots[index].storage !== 'public' && plan.toJSON !== undefined && plan.toJSON !== 'text';
  const showsOnlyGetters = ['record', 'row'].includes(plan.toJSON) && plan.slots.some((each) => each.hasGetter);
  return (
    isValueObject ||
    isFullCollection(plan) ||
    plan.slots[index].storage === 'private' ||
    isBookkeeping ||
    showsOnlyGetters
  );
}

for (const readPrivateFields of [true, false]) {
  describe(`for generated classes, with the reader ${readPrivateFields ? 'on' : 'off'} @slow`, () => {
    let undo;
    before(() => void (undo = configure({ readPrivateFields })));
    after(() => undo());

    const isExcusedWithoutEquals = (plan, index) =>
      isInternalFieldOfFullCollection(plan, index) || (!readPrivateFields && isUnseenPrivateField(plan, index));

    it('one changed value makes two instances unequal, unless the manual excuses it', () =>
      holds(({ plan, index, make, about }) => {
        const isExcused = plan.hasEquals ? doesEqualsSaySo(plan, index) : isExcusedWithoutEquals(plan, index);
        if (isExcused) return;
        expect([isEqual(make(index), make()), isEqual(make(), make(index))], about).to.deep.equal([false, false]);
      }));

    it('one changed value makes them not equivalent either', () =>
      holds(({ plan, index, make, about }) => {
        const isExcused = plan.hasEquals
          ? doesEqualsSaySo(plan, index) && isLeftToEquals(plan, index)
          : isExcusedWithoutEquals(plan, index);
        if (isExcused) return;
        expect(isEquivalent(make(index), make()), about).to.equal(false);
        expect(hasDeepProperties({ value: make() }).matches({ value: make(index) }), about).to.equal(false);
      }));

    it('twins are equal, unless they have private state that cannot be read', () =>
      holds(({ plan, make, about }) => {
        if (
          readPrivateFields ||
          plan.hasEquals ||
          plan.slots.every(({ storage, hasGetter }) => storage !== 'private' || (hasGetter && !consumesItems(plan)))
        ) {
          expect(isEqual(make(), make()), about).to.equal(true);
        } else if (!isEqual(make(), make())) {
          expect(() => assertThat(make(), equalTo(make())), about).to.throw('compareBy()');
        }
      }));

    it('changes() reports a change exactly when equalTo tells before from after, or equals overlooks one', () =>
      holds(({ plan, index, make, about }) => {
        const sees = (action) => {
          const value = make();
          try {
            return changes(() => value).matches(() => action(value));
          } catch (error) {
            expect(error.message, about).to.include('cannot read the state');
            return 'refused';
          }
        };
        const [ofNothing, ofChange] = [sees(() => {}), sees((value) => value[`set${index}`](99))];
        if (ofNothing === 'refused') {
          expect(readPrivateFields, about).to.equal(false);
          const isUnreadable = plan.hasEquals
            ? plan.slots.some(({ storage }) => storage === 'private')
            : !isEqual(make(), make());
          expect([ofChange, isUnreadable], about).to.deep.equal(['refused', true]);
          return;
        }
        expect(ofNothing, about).to.equal(false);
        const isToldApart = !isEqual(make(index), make());
        if (isToldApart || !plan.hasEquals) expect(ofChange, about).to.equal(isToldApart);
      }));

    it('comparing and explaining leave both values as they were, and run no constructor', () =>
      holds(({ index, make, counter, about }) => {
        const values = [make(), make(), make(index)];
        const [before, made] = [values.map((value) => value.dump()), counter.made];
        for (const other of values.slice(1)) {
          for (const matcher of [equalTo(other), equivalentTo(other), not(equalTo([other]))]) {
            try {
              assertThat(values[0], matcher);
            } catch (error) {
              expect(error.name, error.stack).to.equal('AssertionError');
            }
          }
        }
        expect([values.map((value) => value.dump()), counter.made], about).to.deep.equal([before, made]);
      }));

    it('what is equal is equivalent, in any order too, unless only equals made it so', () =>
      holds(({ plan, index, make, about }) => {
        for (const changed of plan.hasEquals ? [undefined] : [undefined, index]) {
          if (!isEqual(make(changed), make())) continue;
          expect(isEquivalent(make(changed), make()), about).to.equal(true);
          expect(isEqual(new Set([make(changed), {}]), new Set([{}, make()])), about).to.equal(true);
          for (const loosely of [equivalentTo, hasDeepProperties]) {
            expect(
              loosely([0, make()])
                .inAnyOrder()
                .matches([make(changed), 0]),
              about,
            ).to.equal(true);
          }
        }
      }));
  });
}
