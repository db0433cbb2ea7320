import { assertMatcher, assertThat, containsString, everyItem, is } from 'charmest';
import { anIdleServer } from './idle-server.js';

const idle = { connections: 0, queue: [] };
const busy = { connections: 2, queue: ['mail'], backup: { target: 'tape' } };

describe('anIdleServer', () => {
  it('reads like any other matcher', () => {
    assertThat(idle, is(anIdleServer()));
    assertThat([idle, idle], everyItem(anIdleServer()));
  });

  it('matches only a server with nothing to do, and lists each reason why another is busy', () => {
    assertMatcher(anIdleServer(), {
      description: 'an idle server',
      matches: [idle],
      mismatches: [
        [busy, 'had open connections: <2>\nhad queued jobs: <["mail"]>\nwas backing up to "tape"'],
        [{ ...idle, connections: 1 }, containsString('connections')],
        [{ ...idle, queue: ['print'] }],
      ],
    });
  });
});
