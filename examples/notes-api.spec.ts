import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import {
  asJson,
  assertSoftly,
  assertThat,
  consistently,
  empty,
  equivalentTo,
  eventually,
  hasBody,
  hasHeader,
  hasPropertyAtPath,
  hasStatus,
  matchesPattern,
  received,
} from 'charmest';
import { createNotesApi, type Note } from './notes-api.js';

describe('the notes API', () => {
  let notes: Note[];
  let server: Server;
  const send = (init?: RequestInit) =>
    received(fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/notes`, init));

  beforeEach(() => once((server = createNotesApi((notes = [])).listen(0, '127.0.0.1')), 'listening'));
  afterEach(() => server.close().closeAllConnections());

  it('takes a note, and soon indexes it', async () => {
    const response = await send({ method: 'POST', body: 'Buy tea' });

    assertSoftly((assertThat) => {
      assertThat(response, hasStatus(201));
      assertThat(response, hasHeader('Location', matchesPattern(/\/notes\/\d+/)));
      assertThat(response, hasBody(asJson(equivalentTo({ text: 'Buy tea', isIndexed: false }).ignoring('id'))));
    });
    await eventually(send, hasBody(asJson(hasPropertyAtPath('[0].isIndexed', true))));
  });

  it('refuses a blank note, and keeps nothing of it', async () => {
    const response = await send({ method: 'POST', body: ' ' });

    assertThat(response, hasStatus(422));
    assertThat(response, hasBody(asJson(hasPropertyAtPath('errors[0].field', 'text'))));
    await consistently(() => notes, empty(), { duration: 30 });
  });
});
