import { expect } from 'chai';
import { assertThat, compareBy, equalTo, equivalentTo } from 'charmest';
import { differsByContent, equal, unequal } from '../support/equality.js';
import { fails, judges, passes, refuses } from '../support/expectations.js';
import { Amount, during, Entity, Frozen, Registry, Row, throwing } from '../support/samples.js';

const classFrom = (source: string) => new Function(`${source}; return Subject;`)();

describe('when equals() says yes', () => {
  it('rows with one id still differ by their data', () =>
    differsByContent(
      (n) => new Row(7, `name ${n}`),
      `
      Expected: <Row { id: 7, name: "name 2" }>
           but: name: expected "name 2", was "name 1"`,
    ));

  it('rows are known by _id too, and a nested part by a toJSON of its own', () => {
    class Doc extends Entity {
      toJSON() {
        return { _id: this.id, name: this.name };
      }
    }
    differsByContent((n) => new Doc(7, n));
    differsByContent((n) => Object.defineProperty(new Entity(7), 'toJSON', { value: () => ({ zip: n }) }));
  });

  it('sibling classes with the same fields differ', () => {
    unequal(
      new (class Cat extends Entity {})(1),
      new (class Dog extends Entity {})(1),
      `
      Expected: <Dog { id: 1, name: undefined }>
           but: was <Cat { id: 1, name: undefined }>
                hint: to ignore classes and keys that hold undefined, use equivalentTo().`,
    );
    equal(Object.assign(new (class extends Entity {})(1), { more: 1 }), new (class extends Entity {})(1));
  });

  it('it decides otherwise', () => {
    class Length extends Entity {
      toJSON() {
        return { unit: this.name };
      }
    }
    equal(new Entity(1, 'a'), new Entity(1, 'b'));
    equal(new Row(1, 'a'), new Entity(1, 'b'));
    equal(new Length(1, 'm'), new Length(1, 'cm'));
    equal(new Amount('1.5'), new Amount('1.50'));
  });
});

describe('when equals() says no', () => {
  it('a collection of equal objects is equal all the same', () =>
    differsByContent(
      (n) => new Frozen({ n }),
      `
      Expected: <Frozen [{ n: 2 }]>
           but: [0].n: expected <2>, was <1>`,
    ));

  it('a subclass of a built-in collection is equal if its items are', () => {
    const byIdentity = (Base) =>
      class extends Base {
        equals(other) {
          const [own, others] = [this, other].map((each) => [...each.values()]);
          return this.name === other.name && own.every((item, index) => item === others[index]);
        }
      };
    const [Registry, Pool, List] = [Map, Set, Array].map(byIdentity);
    differsByContent((n) => new Registry([[1, { n }]]));
    differsByContent((n) => new Pool([{ n }]));
    differsByContent((n) => new List({ n }));
    differsByContent((name) => Object.assign(new Registry([[1, {}]]), { name }));
    const named = (name) => Object.defineProperty(new Registry([[1, {}]]), 'name', { value: name });
    unequal(named('a'), named('b'));
    // Its `equals` asks for one order.
    const entries = (...keys) => keys.map((key) => [key, { key }]);
    unequal(new Registry(entries(1, 2)), new Registry(entries(2, 1)));
  });

  it('the no stands for identical items, hidden state and another class', () => {
    class Strict extends Frozen {
      override equals() {
        return false;
      }
    }
    class Sealed extends Frozen {
      #seal = 1;
    }
    unequal(new Strict(1), new Strict(1));
    unequal(
      new Sealed({}),
      new Sealed({}),
      `
      Expected: <Sealed [{}]>
           but: was <Sealed [{}]>, which equals() rejected
                hint: equals() found a difference that the data does not show. To compare a Sealed by its fields,
                  use compareBy().`,
    );
    unequal(new (class extends Frozen {})({}), new Frozen({}));
  });

  it('all else that the collection shows has to agree', () => {
    const tagged = (fields) => Object.assign(new Frozen({}), fields);
    differsByContent((n) => tagged({ _hash: n }));
    differsByContent(
      (n) => tagged({ version: n }),
      `
      Expected: <Frozen [{}]>
           but: version: expected <2>, was <1>`,
    );
    differsByContent((n) => tagged({ _currency: `currency ${n}` }));
    class Paged extends Frozen {
      get page() {
        return (this as any)._page;
      }
    }
    differsByContent((n) => Object.assign(new Paged({}), { _page: n }));
  });

  it('the order of a map counts unless its class overlooks it', () => {
    class Plain extends Registry {
      equals(other) {
        return [...this].every(([key, value]) => other.get(key) === value);
      }
    }
    class Ordered extends Registry {
      equals(other) {
        return [...this].flat().every((part, index) => [...other].flat()[index] === part);
      }
    }
    const entries = (keys: string) => [...keys].map((key) => [key, { key }]);
    equal(new Plain(entries('ab')), new Plain(entries('ba')));
    equal(new Ordered(entries('ab')), new Ordered(entries('ab')));
    unequal(new Ordered(entries('ab')), new Ordered(entries('ba')));
  });

  it('the differences are those of what the two present', () => {
    unequal(
      new Row(1, 'a'),
      new Row(2, 'a'),
      `
      Expected: <Row { id: 2, name: "a" }>
           but: id: expected <2>, was <1>`,
    );
    unequal(
      { total: new Amount('19.9') },
      { total: new Amount('19.99') },
      `
      Expected: <{ total: Amount 19.99 }>
           but: total: expected <Amount 19.99>, was <Amount 19.9>`,
    );
  });

  it('two that print alike are told apart by their fields', () => {
    class Labelled extends Entity {
      override toString() {
        return 'label';
      }
    }
    unequal(
      new Labelled(1),
      new Labelled(2),
      `
      Expected: <Labelled label>
           but: differed in 2 places:
                was <Labelled label>, which equals() rejected
                id: expected <2>, was <1>`,
    );
  });
});

describe('an equals() that is no equality method', () => {
  it('is passed over if it returns an object', () => {
    class Column {
      constructor(readonly name) {}
      equals(value) {
        return { value, then: throwing(new Error('ran')) };
      }
    }
    differsByContent((n) => new Column(n));
    unequal(new Column(1), new (class extends Column {})(1));
  });

  it('is never called if it returns its builder', () => {
    class Query {
      conditions = [];
      equals(value) {
        this.conditions.push(value);
        return this;
      }
    }
    const query = new Query();
    equal(query, new Query());
    expect(query.conditions).to.deep.equal([]);
  });
});

describe('an equals method', () => {
  class Id {
    constructor(
      readonly id,
      readonly cache?,
    ) {}
    equals(other) {
      return this.id === other.id;
    }
  }

  it('decides between two instances, and only there', () => {
    equal(new Id(1, 'a'), new Id(1, 'b'));
    unequal(
      { key: new Id(1) },
      { key: new Id(2) },
      `
      Expected: <{ key: Id { id: 2, cache: undefined } }>
           but: key: expected <Id { id: 2, cache: undefined }>, was <Id { id: 1, cache: undefined }>, which equals() rejected`,
    );
    unequal(new Id(1), { id: 1, cache: undefined });
  });

  it('yields to compareBy', () =>
    during(
      compareBy(Id, ({ cache }) => ({ cache })),
      () => equal(new Id(1), new Id(2)),
    ));

  it('is refused if it is async', () => {
    const Subject = classFrom('class Subject { async equals() { return false; } }');
    refuses(
      () => assertThat(new Subject(), equalTo(new Subject())),
      'An equals() method returned a promise. Matchers are synchronous: await the value first, or use eventually().',
    );
  });
});

describe('a no from equals() under equivalence', () => {
  class Account {
    #iban: string;
    #owners: object[];
    #limit: number;
    constructor(iban: string, owners: object[] = [], limit = 0) {
      [this.#iban, this.#owners, this.#limit] = [iban, owners, limit];
    }
    get bank() {
      return { country: this.#iban.slice(0, 2) };
    }
    get owners() {
      return [...this.#owners];
    }
    get limit() {
      return this.#limit;
    }
    equals(other: Account) {
      const hasSameOwners = this.#owners.every((owner, index) => owner === other.#owners[index]);
      return this.#iban === other.#iban && this.#limit === other.#limit && hasSameOwners;
    }
  }

  it('counts if getters show only a part of the private state', () => {
    const owners = [{ name: 'jo' }];
    judges(
      equivalentTo([new Account('DE1', owners)]).ignoring('**.id'),
      [[new Account('DE1', owners)]],
      [[new Account('DE2', owners)]],
    );
    fails(
      { to: new Account('DE2') },
      equivalentTo({ to: new Account('DE1') }),
      `
      Expected: equivalent to <{ to: Account { #iban: "DE1", #owners: [], #limit: 0 } }>
           but: to: expected <Account { #iban: "DE1", #owners: [], #limit: 0 }>,
                  was <Account { #iban: "DE2", #owners: [], #limit: 0 }>, which equals() rejected`,
    );
  });

  it('counts beside stored objects that equals() does not read', () => {
    class Iban {
      #text: string;
      readonly tags = ['new'];
      constructor(text: string) {
        this.#text = text;
      }
      get country() {
        return this.#text.slice(0, 2);
      }
      equals(other: Iban) {
        return this.#text === other.#text;
      }
    }
    judges(equivalentTo(new Iban('DE1')), [new Iban('DE1')], [new Iban('DE2')]);
  });

  it('does not count if parts that are not identical explain it', () => {
    passes(new Account('DE1', [{ name: 'jo' }]), equivalentTo(new Account('DE1', [{ name: 'jo' }])));
    passes(new Account('DE1', [], 1), equivalentTo(new Account('DE1', [], 2)).ignoring('limit'));
    passes(new Account('DE1', [], 1), equivalentTo(new Account('DE1', [], 1.001)).withNumbersCloseTo(0.01));
  });

  it('does not count if no state is hidden', () => {
    class Node {
      constructor(readonly name: string) {}
      equals(other: Node) {
        return this === other;
      }
    }
    passes(new Node('a'), equivalentTo(new Node('a')));
  });
});
