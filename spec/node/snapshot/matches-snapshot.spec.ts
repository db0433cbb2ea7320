import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { not } from 'charmest';
import { expectText, failureOf, fails, passes, refuses } from '../../support/expectations.js';
import { save, snapshot, startRecording, stored, useScratchFolder } from '../../support/snapshots.js';

function recorded(value, matcher = snapshot()) {
  startRecording();
  passes(value, matcher);
  return JSON.parse(stored());
}

describe('a snapshot', () => {
  useScratchFolder();

  it('is shown beside a value of another kind', () => {
    save('"a text"');
    fails(
      { a: 1 },
      snapshot(),
      `
      Expected: a value matching the snapshot "a.json"
           but: was <{ a: 1 }>
                the snapshot holds "a text"
                hint: if the change is intended, run with UPDATE_SNAPSHOTS=1 to update "a.json".`,
    );
    fails(
      'other',
      snapshot(),
      `
      Expected: a value matching the snapshot "a.json"
           but: was "other"
                the snapshot holds "a text"
                hint: if the change is intended, run with UPDATE_SNAPSHOTS=1 to update "a.json".`,
    );
    save('{ "a": 1 }');
    fails(
      'other',
      snapshot(),
      `
      Expected: a value matching the snapshot "a.json"
           but: was "other"
                the snapshot holds <{ a: 1 }>
                hint: if the change is intended, run with UPDATE_SNAPSHOTS=1 to update "a.json".`,
    );
    fails(
      [1],
      snapshot(),
      `
      Expected: a value matching the snapshot "a.json"
           but: was <[1]>
                the snapshot holds <{ a: 1 }>
                hint: if the change is intended, run with UPDATE_SNAPSHOTS=1 to update "a.json".`,
    );
  });

  it('is not shown again where the mismatch already shows what it holds', () => {
    const messageFor = (actual, held) => {
      save(JSON.stringify(held));
      return failureOf(actual, snapshot()).message;
    };
    const long = 'The quick brown fox jumps over the lazy dog, and then runs back into the forest at ';
    for (const [actual, held, word] of [
      ['one\ntwo', 'one\nthree', 'three'],
      [`${long}dawn`, `${long}dusk`, 'dusk'],
      [{ at: 'dawn' }, { at: 'dusk' }, 'dusk'],
      [['dawn'], ['dusk'], 'dusk'],
    ]) {
      expect(messageFor(actual, held)).to.include(word).and.not.to.include('the snapshot holds');
    }
    expect(messageFor('one\ntwo', 'three')).to.include('the snapshot holds "three"');
  });

  it('does not take a promise for data', () => {
    save('{}');
    fails(
      Promise.resolve({}),
      snapshot(),
      `
      Expected: a value matching the snapshot "a.json"
           but: was <Promise>
                hint: the value is a promise. Is an await missing?`,
    );
    save('', 'a.txt');
    fails(
      Promise.resolve(''),
      snapshot('a.txt'),
      `
      Expected: a value matching the snapshot "a.txt"
           but: was <Promise>
                hint: the value is a promise. Is an await missing?`,
    );
  });

  it('prints an ignored place as such, also behind a getter', () => {
    class Session {
      #token = 'abc';
      get token() {
        return this.#token;
      }
      get user() {
        return this.#token.length;
      }
    }
    save('{ "user": 3 }');
    fails(
      new Session(),
      not(snapshot().ignoring('token')),
      `
      Expected: not a value matching the snapshot "a.json", ignoring "token"
           but: was <{ user: 3, token: (ignored) }>`,
    );
  });

  it("prints an error's name only if it is not Error", () => {
    const errors = [new Error('a'), new RangeError('b')];
    recorded(errors);
    fails(
      errors,
      not(snapshot()),
      `
      Expected: not a value matching the snapshot "a.json"
           but: was <[Error("a"), Error("b") { name: "RangeError" }]>`,
    );
  });

  it('refuses a function, and a tag whose value is a record', () => {
    save('{ "$charmest": "Set", "value": {} }');
    refuses(
      () => snapshot().matches(1),
      `
      The snapshot "a.json" has the tag "Set" with the invalid value <{}>.
      Fix the file, or delete it and run with UPDATE_SNAPSHOTS=1.`,
    );
    refuses(
      () => snapshot().matches(() => {}),
      'matchesSnapshot() cannot store the value, because it is a function. Assert on the data that it stands for.',
    );
  });

  it('reports a conflict marker on the first line', () => {
    save('<<<<<<< ours\n1\n=======\n2\n>>>>>>> theirs\n');
    refuses(
      () => snapshot().matches(1),
      `
      The snapshot "a.json" has the markers of a merge conflict at line 1.
      Fix the file, or delete it and run with UPDATE_SNAPSHOTS=1.`,
    );
  });

  it('stores an array of another realm, and one that is shared, as plain lists', () => {
    const shared = runInNewContext('[1]');
    expect(recorded([shared, shared])).to.deep.equal([[1], [1]]);
  });

  it('stores the lastIndex of a pattern only if it is set, and any other field that is zero', () => {
    const pattern = Object.assign(/a/g, { uses: 0 });
    const date = Object.assign(new Date(0), { lastIndex: 0 });
    expect(recorded([pattern, date]).map(({ fields }) => fields)).to.deep.equal([{ uses: 0 }, { lastIndex: 0 }]);
  });

  it('stores a set of one member as a Set, even if its class keeps an order', () => {
    class Ordered {
      #items;
      constructor(items) {
        this.#items = new Set(items);
      }
      has(item) {
        return this.#items.has(item);
      }
      equals(other) {
        return [...this].join() === [...other].join();
      }
      get size() {
        return this.#items.size;
      }
      [Symbol.iterator]() {
        return this.#items.values();
      }
    }
    expect(recorded([new Ordered([1]), new Ordered([2, 1])])).to.deep.equal([{ $charmest: 'Set', value: [1] }, [2, 1]]);
  });

  it('stores a wrapper as a value only if it has one field and a text under a $ key', () => {
    class Wrapper {
      #json;
      constructor(json, fields) {
        Object.assign(this, fields);
        this.#json = json;
      }
      toString() {
        return 'wrapper';
      }
      toJSON() {
        return this.#json;
      }
    }
    const values = [
      new Wrapper({ $n: '1' }, { a: 1 }),
      new Wrapper({ $n: '1' }, { a: 1, b: 2 }),
      new Wrapper({ n: '1' }, { a: 1 }),
    ];
    expect(recorded(values).map((each) => each.$charmest)).to.deep.equal(['Value', undefined, undefined]);
  });
});

describe('what a snapshot stores', () => {
  useScratchFolder();

  it('includes what only toJSON exposes', () => {
    class Account {
      #balance = 5;
      owner = 'jo';
      toJSON() {
        return this.#balance;
      }
    }
    class Basket extends Array {
      #total = 5;
      toJSON() {
        return this.#total;
      }
    }
    expectText(
      JSON.stringify(recorded([new Account(), Basket.of(1)])),
      '[{"owner":"jo","toJSON":5},{"$charmest":"Array","value":[1],"fields":{"toJSON":5}}]',
    );
  });

  it('reads a shared object once, and takes any number of objects side by side', function () {
    this.timeout(20_000);
    let reads = 0;
    const shared = {
      get id() {
        return ++reads;
      },
    };
    save('[]');
    expect(snapshot().matches([shared, shared, shared])).to.equal(false);
    expect(reads).to.equal(1);
    expect(snapshot().matches(Array.from({ length: 200_001 }, () => []))).to.equal(false);
  });

  it('converts a value once for the verdict and the explanation', () => {
    let reads = 0;
    save('{ "id": 0 }');
    const counted = {
      get id() {
        return ++reads;
      },
    };
    failureOf(counted, snapshot());
    expect(reads).to.equal(1);
  });

  it('leaves out the items of a collection with fields, if they are ignored', () => {
    class Page {
      #rows = [1, 2];
      get number() {
        return this.#rows.length + 1;
      }
      [Symbol.iterator]() {
        return this.#rows.values();
      }
    }
    expectText(JSON.stringify(recorded(new Page(), snapshot().ignoring('items'))), '{"number":3}');
  });
});
