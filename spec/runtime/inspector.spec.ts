import { url } from 'node:inspector';
import { expect } from 'chai';
import { inspectPrivateFields } from '../../lib/runtime/inspector.js';
import { isCollected } from '../support/garbage.js';
import { runNode } from '../support/programs.js';
import { Safe } from '../support/samples.js';

describe('the reader of private fields', () => {
  it('gives every kind of value as it is', () => {
    const values = [1, -0, NaN, -Infinity, 5n, '', 'a\ud800', true, null, undefined, Symbol('a'), {}, [], () => {}];
    for (const value of values) {
      const [[name, found], ...others] = inspectPrivateFields(new Safe(value));
      expect([name, Object.is(found, value), others], String(value)).to.deep.equal(['#content', true, []]);
    }
  });

  it("gives a parent's fields first, and no method, accessor or static field", () => {
    class Child extends Safe {
      static #count = 0;
      #content = 2;
      #help() {}
      get #twice() {
        return 4;
      }
    }
    expect(inspectPrivateFields(new Child(1))).to.deep.equal([
      ['#content', 1],
      ['#content', 2],
    ]);
  });

  it('runs no getter, no trap of a proxy and no waiting task', () => {
    const ran = [];
    class Watched extends Safe {
      get #hidden() {
        return ran.push('private getter');
      }
      get shown() {
        return ran.push('getter');
      }
      get [Symbol.toStringTag]() {
        return ran.push('tag');
      }
    }
    const traps = new Proxy({}, { get: (_, trap) => void ran.push(trap) });
    const value = new Watched(new Proxy(new Watched(1), traps));
    Object.defineProperty(value, 'own', { enumerable: true, get: () => ran.push('own getter') });
    queueMicrotask(() => ran.push('microtask'));
    process.nextTick(() => ran.push('tick'));
    expect(inspectPrivateFields(new Proxy(value, traps))).to.have.length(1);
    expect(ran).to.deep.equal([]);
  });

  it('gives nothing for a revoked proxy', () => {
    const { proxy, revoke } = Proxy.revocable(new Safe(1), {});
    revoke();
    expect(inspectPrivateFields(proxy)).to.deep.equal([]);
  });

  it('opens no port and leaves no global', () => {
    inspectPrivateFields(new Safe(1));
    expect([url(), Object.getOwnPropertyNames(globalThis).filter((name) => /charmest/.test(name))]).to.deep.equal([
      undefined,
      [],
    ]);
  });

  it('keeps neither the object nor its fields alive @slow', async () => {
    const references = (() => {
      const safe = Object.assign(new Safe({}), { label: {} });
      inspectPrivateFields(safe);
      return [safe, safe.open(), safe.label].map((each) => new WeakRef(each));
    })();
    for (const reference of references) expect(await isCollected(reference)).to.equal(true);
  });
});

describe('a process that compares private fields @slow', () => {
  const run = (code: string, ...flags: string[]) => {
    const program = `
      import { equalTo } from 'charmest';
      class Safe { #n; constructor(n) { this.#n = n; } }
      const areTwinsEqual = () => equalTo(new Safe(1)).matches(new Safe(1));
      ${code}`;
    return runNode(...flags, '--input-type=module', '--eval', program);
  };

  it('ends by itself, and does not stop at a debugger statement', () => {
    expect(run('console.log(areTwinsEqual()); debugger;')).to.deep.equal({ status: 0, output: 'true\n' });
  });

  it('loads the inspector only for a class that needs it', () => {
    const code = `
      const isLoaded = () => process.moduleLoadList.includes('NativeModule inspector');
      class Shown {
        #id; #tags; #at; #serial = Math.random();
        constructor(id, tags, at) { this.#id = id; this.#tags = tags; this.#at = at; }
        get id() { return this.#id; }
        *[Symbol.iterator]() { for (const tag of this.#tags) yield tag; }
        toJSON() { return { at: this.#at.toISOString(), tags: [...this.#tags] }; }
      }
      const make = () => new Shown(1, ['a'], new Date(0));
      console.log(equalTo(make()).matches(make()), isLoaded(), areTwinsEqual(), isLoaded());`;
    expect(run(code).output).to.equal('true false true true\n');
  });

  for (const [host, pretend] of Object.entries({
    Deno: "Object.defineProperty(process.versions, 'deno', { value: '2.0.0' })",
    Bun: "Object.defineProperty(process.versions, 'bun', { value: '1.0.0' })",
    "a bundler's process": "Object.defineProperty(process, 'versions', { value: undefined })",
  })) {
    it(`does without the reader on ${host}`, () => {
      const code = `
        const { inspectPrivateFields } = await import('./lib/runtime/inspector.ts');
        ${pretend};
        console.log(inspectPrivateFields(new Safe(1)));`;
      expect(run(code, '--import=tsx')).to.deep.equal({ status: 0, output: '[]\n' });
    });
  }

  it('does without the reader, and gives no warning, if it has no permission', () => {
    const flag = ['--permission', '--experimental-permission'].find((each) =>
      process.allowedNodeEnvironmentFlags.has(each),
    );
    const flags = [flag, '--allow-fs-read=*', '--disable-warning=ExperimentalWarning'];
    expect(run('console.log(areTwinsEqual());', ...flags)).to.deep.equal({ status: 0, output: 'false\n' });
  });
});
