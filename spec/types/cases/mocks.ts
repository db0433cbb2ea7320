import { assertThat, between, startsWith, wasCalled, wasCalledWith } from 'charmest';
import {
  afterWaiting,
  anyArg,
  anyArgs,
  anyString,
  callsOf,
  doCallRealMethod,
  doReturn,
  injectMocks,
  mock,
  mockFunction,
  only,
  spy,
  timeout,
  times,
  verify,
  when,
} from 'charmest/mock';

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

interface Store {
  readonly port: number;
  read(): Json;
  save(id: string, force: boolean, note?: string): void;
  log(...parts: string[]): number;
  [Symbol.iterator](): Iterator<number>;
}

declare class Client {
  constructor(url: string, retries: number);
  users: { find(id: number): Promise<string> };
}

const store = mock<Store>('store', { copyArguments: true });
when(store.port).thenReturn(80).thenCallRealMethod();
when(store.log(anyArgs())).thenReturn(1);
when(store.save('a', anyArgs())).thenReturn();
when(store[Symbol.iterator]()).thenReturn([1].values());
doReturn({ a: [1] })
  .when(store)
  .read();
doCallRealMethod().when(store).save(anyArgs());
verify(store).save(anyArgs());
verify(store).save(startsWith('a'), anyArgs());
verify(store).save('a', true, anyArgs());
verify(store).save(anyArg(), true);
verify(store, only()).read(anyArgs());
verify(store)[Symbol.iterator]();
export const waiting: Promise<void> = verify(store, afterWaiting(10).never()).save(anyArgs());
export const calls: [string, boolean, string?][] = callsOf(store.save);
assertThat(store.save, wasCalledWith('a', true));

const client = mock(Client, { deep: true });
when(client.users.find(1)).thenResolve('jo');
verify(client.users).find(1);
export const others: Client[] = [
  mock(Client, 'api', { deep: true }),
  mock<Client>({ deep: true }),
  spy(client, { copyArguments: true }),
];

const Made = mock<typeof Client>('Client');
when(new Made(anyString(), 1)).thenReturn(client);
new (doReturn(client).when(Made))('url', anyArgs());
new (verify(Made))(startsWith('u'), 1);
new (verify(Made))(anyArgs());
assertThat(Made, wasCalled());
new (verify(mock<{ Client: typeof Client }>()).Client)('url', 1);

const measure = mockFunction((text: string) => text.length);
export const length: number = measure('a');
verify(measure)(startsWith('a'));
assertThat(measure, wasCalled());
export const callback: (count: number) => string = mockFunction();
mockFunction()(1, 'a');

// @ts-expect-error the port is a number
when(store.port).thenReturn('80');
// @ts-expect-error a function is no JSON
doReturn({ a: Math.max }).when(store).read();
// @ts-expect-error anyArg() is one argument, and a second is missing
verify(store).save(anyArg());
// @ts-expect-error the id is a string
verify(store).save(1, anyArgs());
// @ts-expect-error it takes a string
measure(1);
// @ts-expect-error the url is a string
new (verify(Made))(1, 1);
// @ts-expect-error no such option
mock(Client, { depp: true });
// @ts-expect-error a spy is never deep
spy(client, { deep: true });

verify(store, times(between(2, 4))).read();
export const counted: Promise<void> = verify(store, timeout(10).times(between(2, 4))).read();
// @ts-expect-error a count is a number
times(startsWith('2'));

declare class Billing {
  client: Client;
  constructor(store: Store, clock: { now(): number });
}
export const billing: Billing = injectMocks(Billing, { clock: { now: () => 5 }, client }).subject;
export const injected: Store = injectMocks(Billing, { client }).mocks[0];
export const strict: Billing = injectMocks(Billing, {}, { strict: true }).subject;
// @ts-expect-error there is no such option
injectMocks(Billing, {}, { stirct: true });
export const plain: Billing = [Billing].map(injectMocks)[0].subject;
// @ts-expect-error the field holds a client
injectMocks(Billing, { client: 'url' });
