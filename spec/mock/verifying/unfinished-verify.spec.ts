import { expect } from 'chai';
import * as m from 'charmest/mock';
import { thrownBy } from '../../support/expectations.js';

const { mock, verify, when } = m;

describe('an unfinished verify', () => {
  const door = mock<any>('door');
  const nextUses = {
    mock: () => mock(),
    mockFunction: () => m.mockFunction(),
    spy: () => m.spy({ open() {} }),
    verify: () => verify(door),
    doReturn: () => m.doReturn(1),
    when: () => when(1),
    reset: () => m.reset(door),
    restoreAll: m.restoreAll,
  };

  for (const [name, use] of Object.entries(nextUses)) {
    it(`is reported by the next ${name}`, () => {
      verify(door);
      expect(thrownBy(use).message).to.match(/^verify\(door\) was not finished/);
    });
  }

  it('is reported by restore, after the spy is restored', () => {
    const open = () => {};
    const real = m.spy({ open });
    verify(door);
    expect(thrownBy(() => m.restore(real)).message).to.match(/^verify\(door\) was not finished/);
    expect(real.open).to.equal(open);
  });

  it('is reported by the verifyNoMoreInteractions of inOrder', () => {
    const order = m.inOrder(door);
    verify(door);
    expect(thrownBy(order.verifyNoMoreInteractions).message).to.match(/^verify\(door\) was not finished/);
  });

  it('is not finished by awaiting or printing it', async () => {
    const picker: any = verify(door);
    expect([picker.then, picker[Symbol.toPrimitive], typeof picker.prototype]).to.deep.equal([
      undefined,
      undefined,
      'object',
    ]);
    expect(thrownBy(() => door.open()).message).to.match(/^verify\(door\) was not finished/);
  });

  it('may call other mocks in its arguments', () => {
    const [log, clock] = [mock<any>('log'), mock<any>('clock')];
    log.write(undefined);
    expect(() => verify(log).write(clock.now())).not.to.throw();
    const deep = mock<any>('deep', { deep: true });
    deep(undefined);
    expect(() => verify(deep)(clock.now())).not.to.throw();
  });
});
