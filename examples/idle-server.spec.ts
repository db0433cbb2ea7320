import { expect } from 'chai';
import { assertThat, descriptionOf, everyItem, is, mismatchOf } from 'charmest';
import { anIdleServer } from './idle-server.js';

const idle = { connections: 0, queue: [] };
const busy = { connections: 2, queue: ['mail'], backup: { target: 'tape' } };

describe('anIdleServer', () => {
  it('reads like any other matcher', () => {
    assertThat(idle, is(anIdleServer()));
    assertThat([idle, idle], everyItem(anIdleServer()));
  });

  it('matches only a server with nothing to do', () => {
    expect([idle, busy, { ...idle, connections: 1 }].map((server) => anIdleServer().matches(server))).to.deep.equal([
      true,
      false,
      false,
    ]);
  });

  it('says what it wants', () => {
    expect(descriptionOf(anIdleServer())).to.equal('an idle server');
  });

  it('lists each reason why a server is not idle', () => {
    expect(mismatchOf(anIdleServer(), busy).split('\n')).to.deep.equal([
      'had open connections: <2>',
      'had queued jobs: <["mail"]>',
      'was backing up to "tape"',
    ]);
  });
});
