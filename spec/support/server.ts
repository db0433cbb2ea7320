import { once } from 'node:events';
import { createServer, get } from 'node:http';

/** A server on loopback for the tests of one `describe`, each of which says what it answers. */
export function useServer() {
  let answer;
  const server = createServer((incoming, response) => answer(response, incoming));
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close().closeAllConnections());
  const url = () => `http://127.0.0.1:${server.address().port}/`;
  const answerWith = (respond) => (answer = respond);
  return {
    url,
    answerWith,
    raw: async () => (await once(get(url()), 'response'))[0],
    serve: (body, headers = {}, status = 200) =>
      answerWith((response) => response.writeHead(status, headers).end(body)),
  };
}
