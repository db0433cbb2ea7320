// Tests that fail on purpose, to show what the reporter and the plugin make of them.
import {
  allOf,
  assertThat,
  containsInAnyOrder,
  containsString,
  equalTo,
  eventually,
  everyItem,
  is,
  startsWith,
} from 'charmest';
import { mock, verify } from 'charmest/mock';
import { aContract } from './contract-builder.js';
import type { ContractRepository } from './contract-service.js';
import { anIdleServer } from './idle-server.js';

const users = (count: number) => Array.from({ length: count }, (_, id) => ({ id, address: { zip: 44000 + id } }));

describe('A failure, on purpose,', () => {
  it('points at the difference of two texts', () => {
    const note = 'The rent of the shop is due on the first of May';
    assertThat(note, is('The rent of the shop is due on the first of June'));
  });

  it('names each part that failed', () => {
    assertThat('other', allOf(startsWith('my'), containsString('Val')));
  });

  it('finds two changes among 10,000 rows', () => {
    const loaded = users(10_000).filter(({ id }) => id !== 17);
    loaded[4999].address.zip = -1;
    assertThat(loaded, equalTo(users(10_000)));
  });

  it('compares a text by line', () => {
    assertThat('host = a\nport = 8080 \n', equalTo('host = a\nport = 8080\n'));
  });

  it('shows the nearest item, in any order', () => {
    assertThat(users(2), containsInAnyOrder({ id: 1, address: { zip: 44002 } }, users(1)[0]));
  });

  it('gives a matcher of your own its path', () => {
    assertThat([{ connections: 2, queue: ['mail'] }], everyItem(anIdleServer()));
  });

  it('shows the nearest call of a mock', () => {
    const repository = mock<ContractRepository>('repository');
    void repository.save(aContract().build());
    verify(repository).save(aContract().signed().build());
  });

  it('catches a forgotten await', () => {
    eventually(() => users(1).length, is(2), { timeout: 50 });
  });
});
