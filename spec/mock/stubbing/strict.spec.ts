import { runInThisContext } from 'node:vm';
import { expect } from 'chai';
import { hasProperties, startsWith } from 'charmest';
import * as m from 'charmest/mock';
import { when as stub } from 'charmest/mock';
import { expectStackToStartIn, failsWith, refuses, thrownBy } from '../../support/expectations.js';
import { mocha, outcomes, PARALLEL } from '../../support/mocha-project.js';
import { Counter, range } from '../../support/samples.js';

const { anyArg, argThat, doReturn, given, injectMocks, mock, validateMockUsage, verify, when } = m;

const HEADING = 'A strict mock got a call that matches none of its stubs';
const strict = (name = 'gateway', more = {}) => mock<any>(name, { strict: true, ...more });

function stubbedGateway() {
  const gateway = strict();
  when(gateway.charge(21)).thenReturn('a');
  return gateway;
}

/** Checks the failure of a call, and that it is reported again. */
function misses(call, text: string) {
  const error = failsWith(call, `${HEADING}\n${text.trim().replace(/^ {6}/gm, '')}`);
  expect(thrownBy(validateMockUsage)).to.equal(error);
  return error;
}

describe('a strict mock', () => {
  afterEach(validateMockUsage);

  describe('fails a call that matches none of the stubs of its member', () => {
    it('at the line of the call, and records it', () => {
      const gateway = stubbedGateway();
      const error = misses(
        () => gateway.charge(20),
        `
      Expected: gateway.charge(<21>)
           but: was gateway.charge(<20>)`,
      );
      expectStackToStartIn(error, 'strict.spec.ts');
      verify(gateway).charge(20);
    });

    it('with the nearest stub, and where a large argument differs', () => {
      const gateway = strict();
      when(gateway.charge({ card: 'amex', amount: 5, currency: 'USD' })).thenReturn(1);
      when(gateway.charge({ card: 'visa', amount: 21, currency: 'EUR' })).thenReturn(2);
      when(gateway.charge(argThat(startsWith('gift')), anyArg())).thenReturn(3);
      misses(
        () => gateway.charge({ card: 'visa', amount: 20, currency: 'EUR' }),
        `
      Expected: gateway.charge(<{ card: "visa", amount: 21, currency: "EUR" }>), the nearest of 3 stubs
           but: was gateway.charge(<{ card: "visa", amount: 20, currency: "EUR" }>)
                  argument 1 at amount: expected <21>, was <20>`,
      );
    });

    it('with all the stubs if none is nearest', () => {
      const gateway = strict();
      when(gateway.charge(true)).thenReturn(1);
      when(gateway.charge(argThat(hasProperties({ id: 1 })))).thenReturn(2);
      misses(
        () => gateway.charge(),
        `
      Expected: gateway.charge(<true>) or gateway.charge(an object with { id: <1> })
           but: was gateway.charge()`,
      );
    });

    it('among many stubs of several members', () => {
      const gateway = strict();
      for (const id of range(30)) when(gateway[id % 2 ? 'charge' : 'refund'](`order ${id}`, id)).thenReturn(id);
      expect([gateway.ping(), gateway.refund('order 28', 28)]).to.deep.equal([undefined, 28]);
      misses(
        () => gateway.charge('order 29', 0),
        `
      Expected: gateway.charge("order 29", <29>), the nearest of 15 stubs
           but: was gateway.charge("order 29", <0>)`,
      );
    });

    it('with its arguments as they were at the call', () => {
      const [gateway, order] = [stubbedGateway(), { id: 1 }];
      thrownBy(() => gateway.charge(order));
      order.id = 2;
      expect(thrownBy(validateMockUsage).message).to.include('was gateway.charge(<{ id: 1 }>)');
    });

    it('on the line of a when, in its answer, and in the arguments of a verification', () => {
      const gateway = stubbedGateway();
      const calls = [
        () => [when(gateway.refund(1)).thenReturn(1), gateway.charge(20)],
        () => [when(gateway.retry()).thenAnswer(() => gateway.charge(20)), gateway.retry()],
        () => when(gateway.refund(2)).thenReturn(gateway.charge(20)),
        () => verify(gateway).refund(gateway.charge(20)),
        () => [20].map((amount) => gateway.charge(amount)),
      ];
      for (const call of calls) {
        expect(call).to.throw(HEADING);
        expect(validateMockUsage).to.throw(HEADING);
      }
    });

    it("in the body of another library's given", () => {
      const gateway = stubbedGateway();
      const bdd = { given: (_, body) => body() };
      expect(() => bdd.given('a card', () => gateway.charge(20))).to.throw(HEADING);
      expect(validateMockUsage).to.throw(HEADING);
    });

    it('of a class, a function, a constructor and a spy', () => {
      const counter = mock<any>(Counter, { strict: true });
      const [double, Client] = [m.mockFunction((n) => n * 2, { strict: true }), strict('Client')];
      const real = m.spy({ half: (n) => n / 2 }, { strict: true });
      when(counter.load(1)).thenResolve(1);
      when(double(1)).thenReturn(0);
      when(new Client(1)).thenReturn({});
      when(real.half(1)).thenReturn(0);
      const calls = [() => counter.load(2), () => double(2), () => new Client(2), () => real.half(2)];
      expect([...calls, () => Client.call, () => double.call(null, 2)].map(outcomeOf)).to.deep.equal([
        'counter.load(<2>)',
        'mock(<2>)',
        'new Client(<2>)',
        'spy.half(<2>)',
        'no miss',
        'mock(<2>)',
      ]);
    });

    it('at the end of a deep path whose earlier step differs', () => {
      const db = strict('db', { deep: true });
      when(db.table('users').where(7).count()).thenReturn(3);
      when(db.table('orders').where(7).count()).thenReturn(4);
      db.table('audit').insert(1);
      expect(db.table('users').where(7).count()).to.equal(3);
      misses(
        () => db.table('user').where(7).count(),
        `
      Expected: db.table("users").where(<7>).count(), the nearest of 2 stubs
           but: was db.table("user").where(<7>).count()`,
      );
    });
  });

  function outcomeOf(call) {
    try {
      call();
      return 'no miss';
    } catch {
      return /but: was (.*)/.exec(thrownBy(validateMockUsage).message)[1];
    }
  }

  describe('does not fail', () => {
    it('a member with no stubs, or whose stubs were reset', () => {
      const gateway = stubbedGateway();
      expect([gateway.charge(21), gateway.ping(), gateway.refund(20)]).to.deep.equal(['a', undefined, undefined]);
      m.reset(gateway);
      expect(gateway.charge(20)).to.equal(undefined);
    });

    it('further stubs, however they are written', () => {
      const gateway = stubbedGateway();
      const charge = (amount) => gateway.charge(amount);
      when(gateway.charge(1)).thenReturn(1);
      given(gateway.charge(2)).willReturn(2);
      m.when<unknown>(gateway.charge(3) as () => void).thenReturn(3);
      stub(gateway.charge(4)).thenReturn(4);
      when(charge(5)).thenReturn(5);
      doReturn(6).when(gateway).charge(6);
      const stubbing = when(
        // A comment with a bracket ), and a line of its own.
        gateway['charge'](Number(`${7}`)),
      );
      stubbing.thenReturn(7);
      when(gateway.charge(argThat((amount) => amount === 8))).thenReturn(8);
      expect(range(8, (index) => charge(index + 1))).to.deep.equal(range(8, (index) => index + 1));
      expect(m.callsOf(gateway.charge)).to.have.length(8);
    });

    it('the steps that name a path', () => {
      const db = strict('db', { deep: true });
      when(db.table('users')).thenReturn(strict('users'));
      when(db.table('orders').count()).thenReturn(1);
      doReturn(2).when(db.table('items')).count();
      verify(db.table('audit'), m.never()).drop();
      m.verifyNoInteractions(db.table('audit'));
    });
  });

  describe('reports a miss at the next statement', () => {
    it('if it was among the arguments of a stubbed call', () => {
      const gateway = stubbedGateway();
      const stubRefund = () => when(gateway.refund(gateway.charge(20))).thenReturn(1);
      expect(stubRefund).to.throw('but: was gateway.charge(<20>)');
    });

    it('if the source of the call cannot be read, and takes a second when there too', () => {
      const gateway = stubbedGateway();
      const code = '(gateway, when) => [when(gateway.charge(22)).thenReturn(1), gateway.charge(20)][1]';
      for (const filename of ['missing.js', new URL(import.meta.url).pathname]) {
        expect(runInThisContext(code, { filename })(gateway, when)).to.equal(undefined);
        expect(() => verify(gateway).ping()).to.throw('but: was gateway.charge(<20>)');
      }
    });
  });

  it('keeps a miss for validateMockUsage through later statements, and reports only the first, once', () => {
    const gateway = stubbedGateway();
    for (const amount of range(15)) thrownBy(() => gateway.charge(amount));
    when(gateway.charge(22)).thenReturn('b');
    m.reset(gateway);
    expect(validateMockUsage).to.throw('but: was gateway.charge(<0>)');
    validateMockUsage();
  });

  describe('from injectMocks', () => {
    class Checkout {
      constructor(
        readonly gateway,
        { mailer },
      ) {
        Object.assign(this, { mailer });
      }
    }

    it('needs the option', () => {
      const missesOf = (...args) => {
        const [gateway, { mailer }] = (injectMocks as any)(Checkout, ...args).mocks;
        when(gateway.charge(1)).thenReturn(1);
        when(mailer.send(1)).thenReturn(1);
        return [() => gateway.charge(2), () => mailer.send(2)].map(outcomeOf);
      };
      expect(missesOf({}, { strict: true })).to.deep.equal(['gateway.charge(<2>)', 'mailer.send(<2>)']);
      expect(missesOf(undefined, { strict: true })).not.to.include('no miss');
      expect([...missesOf(), ...missesOf(0, [Checkout])]).to.deep.equal(Array(4).fill('no miss'));
    });

    it('refuses it in the place of the collaborators, or misspelt', () => {
      refuses(
        () => injectMocks(Checkout, { strict: true }),
        'injectMocks() was given strict, which is not a parameter or a field of Checkout. Options come third: injectMocks(Class, {}, { strict: true }).',
      );
      refuses(
        () => injectMocks(Checkout, {}, { stirct: true } as never),
        'injectMocks() needs options such as { deep: true, copyArguments: true, strict: true }, but got <{ stirct: true }>.',
      );
    });
  });
});

describe('a strict mock in Mocha @slow', () => {
  const SPEC = `
    const pay = require('./pay.cjs');
    let gateway;
    beforeEach(() => m.when((gateway = m.mock('gateway', { strict: true })).charge(21)).thenReturn('paid'));
    it('throws', () => gateway.charge(20));
    it('passes', () => { m.when(gateway.charge(22)).thenReturn('paid'); h.assertThat(pay(gateway, 22), h.is('paid')); });`;
  const SWALLOWS = `
    it('swallows', async () => { await sleep(1); pay(gateway, 20); });
    it('fails later', () => h.assertThat(pay(gateway, 20), h.is('paid')));`;
  const PAY = `module.exports = (gateway, amount) => { try { return gateway.charge(amount); } catch { return 'declined'; } };`;
  const MISS = `${HEADING}\nExpected: gateway.charge(<21>)\n     but: was gateway.charge(<20>)`;

  for (const flags of [[], PARALLEL]) {
    it(`fails the test in which a miss was caught, with the plugin ${flags.join(' ')}`, () => {
      const files = { 'a.spec.cjs': SPEC + SWALLOWS, 'pay.cjs': PAY };
      const { passed, errors } = outcomes(files, ['--require', 'charmest/mocha', ...flags]);
      expect([passed, errors.throws.message, errors.swallows.message]).to.deep.equal([['passes'], MISS, MISS]);
      expect(errors['fails later'].message.split('\n')).to.deep.equal([
        'A call of a strict mock failed, and later the test failed in another way',
        '',
        'pay.cjs:1:',
        ...MISS.split('\n').map((line) => `  ${line}`),
        '',
        'a.spec.cjs:8:',
        '  Expected: is "paid"',
        '       but: was "declined"',
      ]);
    });

    it(`is not reported twice by afterEach(validateMockUsage) ${flags.join(' ')}`, () => {
      const files = { 'a.spec.cjs': `afterEach(m.validateMockUsage); ${SPEC + SWALLOWS}`, 'pay.cjs': PAY };
      const { passed, failed } = outcomes(files, flags);
      expect([passed, failed]).to.deep.equal([
        ['passes', 'swallows'],
        ['throws', '"after each" hook: validateMockUsage for "swallows"'],
      ]);
    });
  }

  it("fails inside the code's own verify, and takes the stubs of a package", () => {
    const files = {
      'node_modules/kit/index.js': `module.exports = (when, keys) => [1, 2].map((id) => when(keys.get(id)).thenReturn(id));`,
      'login.cjs': `const verify = () => {}; module.exports = (keys) => verify('token', keys.get(3));`,
      'a.spec.cjs': `it('x', () => { const keys = m.mock('keys', { strict: true }); require('kit')(m.when, keys); require('./login.cjs')(keys); });`,
    };
    expect(outcomes(files).errors.x.message).to.include('but: was keys.get(<3>)');
  });

  it('tells a stub from a miss in a spec with a byte-order mark and CRLF', () => {
    const spec = `\ufeffconst h = require('charmest'), m = require('charmest/mock');${SPEC}`.replaceAll('\n', '\r\n');
    const { output } = mocha({ 'a.spec.js': spec, 'pay.cjs': PAY });
    expect(output).to.include('1 passing').and.include('1 failing').and.include(HEADING);
  });
});
