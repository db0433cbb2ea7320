// Makes assertions fail on purpose, and prints what Mocha would report.
import {
  allOf,
  AssertionError,
  assertThat,
  containsInAnyOrder,
  containsString,
  equalTo,
  everyItem,
  startsWith,
} from 'charmest';
import { mock, verify } from 'charmest/mock';
import { aContract } from './contract-builder.js';
import type { ContractRepository } from './contract-service.js';
import { anIdleServer } from './idle-server.js';

const users = (count: number) => Array.from({ length: count }, (_, id) => ({ id, address: { zip: 44000 + id } }));

const failures: Record<string, () => void> = {
  'Each part that failed': () => assertThat('other', allOf(startsWith('my'), containsString('Val'))),
  'Two changes among 10,000 rows': () => {
    const loaded = users(10_000).filter(({ id }) => id !== 17);
    loaded[4999].address.zip = -1;
    assertThat(loaded, equalTo(users(10_000)));
  },
  'A text, by line': () => assertThat('host = a\nport = 8080 \n', equalTo('host = a\nport = 8080\n')),
  'The nearest item, in any order': () =>
    assertThat(users(2), containsInAnyOrder({ id: 1, address: { zip: 44002 } }, users(1)[0])),
  'A matcher of your own': () => assertThat([{ connections: 2, queue: ['mail'] }], everyItem(anIdleServer())),
  'A mock': () => {
    const repository = mock<ContractRepository>('repository');
    void repository.save(aContract().build());
    verify(repository).save(aContract().signed().build());
  },
};

for (const [title, fail] of Object.entries(failures)) {
  try {
    fail();
    throw new Error(`"${title}" was meant to fail.`);
  } catch (error) {
    if (!(error instanceof AssertionError)) throw error;
    console.log(`${title}:${error.message.replaceAll('\n', '\n  ')}\n`);
  }
}
