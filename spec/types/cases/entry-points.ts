import { expect, use } from 'chai';
import { assertThat, greaterThan, hasProperties, hasProperty, instanceOf, startsWith } from 'charmest';
import { asymmetric, chaiMatchers } from 'charmest/adapters';
import { assertArrayEquals, assertEquals, assertNotNull, assertTrue } from 'charmest/junit';
import {
  anyArg,
  anyNumber,
  anyString,
  argThat,
  captor,
  doAnswer,
  doNothing,
  doReturn,
  doThrow,
  eq,
  given,
  injectMocks,
  inOrder,
  mock,
  never,
  spy,
  timeout,
  times,
  verify,
  when,
} from 'charmest/mock';
import { aFileWithText, matchesSnapshot, type SnapshotMatcher } from 'charmest/node';

interface Contract {
  id: string;
  status: 'PENDING' | 'SIGNED';
  tags: string[];
}
interface Repository {
  findById(id: string): Promise<Contract | undefined>;
  save(contract: Contract): Promise<Contract>;
  count(): number;
  mode(): 'on' | 'off';
  newest(): Contract;
  clear(): void;
  flush(): Promise<void>;
  on(event: 'saved', listener: () => void): void;
  on(event: 'failed', retries: number): void;
  close?(): void;
  readonly size: number;
}
class Service {
  #secret = 1;
  constructor(
    readonly repository: Repository,
    readonly now: () => Date,
  ) {}
  sign(id: string): number {
    return id.length + this.#secret;
  }
}
declare const contract: Contract;

const repository = mock<Repository>('repository');
when(repository.findById('c-1')).thenResolve(contract).thenResolve(undefined).thenReject(new Error('down'));
when(repository.save(argThat(hasProperty('id', 'c-1')))).thenAnswer((saved) => saved);
when(repository.save(argThat((each) => each.id === 'c-1'))).thenAnswer(async (saved: Contract) => saved);
when(repository.save(eq({ id: startsWith('c'), status: 'PENDING', tags: [] }))).thenResolve(contract);
when(repository.findById(argThat(startsWith('c')))).thenResolve();
when(repository.count()).thenReturn(1, 2).thenThrow(RangeError);
when(repository.mode()).thenReturn('on', 'off');
when(repository.flush()).thenResolve();
given(repository.save(anyArg())).willResolve(contract);
doReturn(1).doThrow(new Error()).when(repository).count();
doReturn('on').when(repository).mode();
doReturn({ id: 'c', status: 'SIGNED', tags: ['a'] })
  .when(repository)
  .newest();
doReturn(Promise.resolve(contract))
  .when(repository)
  .save(hasProperties({ id: 'c' }));
doAnswer(() => 1)
  .when(repository)
  .count();
doThrow(new Error()).when(repository).clear();
doNothing().when(repository).clear();
verify(repository, times(1)).save(hasProperties({ status: 'PENDING' }));
verify(repository).findById(anyString());
verify(repository).findById(startsWith('c'));
verify(repository).on('saved', anyArg());
verify(repository).on('failed', greaterThan(1));
verify(repository, never()).close();
inOrder(repository).verify(repository).clear();
export const waiting: Promise<void> = verify(repository, timeout(10).times(2)).clear();
const saved = captor<Contract>();
verify(repository).save(saved.capture());
export const id: string = saved.getValue().id;
const format = mock<(amount: number) => string>();
when(format(anyNumber())).thenReturn('1');
doReturn('1').when(format)(1);
verify(format)(greaterThan(0));
const service: Service = mock(Service);
verify(spy(service)).sign('c');
const { subject, mocks } = injectMocks(Service);
when(mocks[0].count()).thenReturn(subject.sign('c'));
when(mocks[1]()).thenReturn(new Date());

// @ts-expect-error it returns a number
when(repository.count()).thenReturn('one');
// @ts-expect-error it needs a value
when(repository.count()).thenReturn();
// @ts-expect-error it resolves to a contract
when(repository.findById('c-1')).thenResolve(5);
// @ts-expect-error it returns no promise
when(repository.count()).thenResolve(1);
// @ts-expect-error it returns no promise
when(repository.count()).thenReject(new Error());
// @ts-expect-error it returns a number
when(repository.count()).thenAnswer(() => 'one');
// @ts-expect-error it returns a number
given(repository.count()).willReturn('one');
// @ts-expect-error it returns a number
doReturn('one').when(repository).count();
// @ts-expect-error the id is a string
when(repository.findById(anyNumber()));
// @ts-expect-error the id is a string
when(repository.findById(argThat(greaterThan(1))));
// @ts-expect-error the id is a string
verify(repository).findById(5);
// @ts-expect-error the id is a string
verify(repository).findById(greaterThan(5));
// @ts-expect-error a misspelt property
verify(repository).save(hasProperties({ statuss: 'PENDING' }));
// @ts-expect-error an argument is missing
verify(repository).save();
// @ts-expect-error no such method
verify(repository).remove();
// @ts-expect-error no method
verify(repository).size();
// @ts-expect-error it has two parameters
void mocks[2];

use(chaiMatchers);
expect('abc').to.match(startsWith('a')).and.not.match(instanceOf(Number), 'why').and.match(/b/);
export const pattern: Contract = { ...contract, id: asymmetric(startsWith('c')) };
// @ts-expect-error the id is a string
export const wrongPattern: Contract = { ...contract, id: asymmetric(greaterThan(1)) };

assertThat('notes.txt', aFileWithText(startsWith('a')));
assertThat(new URL('file:///notes.txt'), aFileWithText('a'));
// @ts-expect-error a number is no path
assertThat(5, aFileWithText('a'));

export const golden: SnapshotMatcher = matchesSnapshot(new URL('file:///a.json')).inAnyOrder().withNumbersCloseTo(1);
assertThat(contract, matchesSnapshot('a.json').ignoring('id'));
assertThat(contract, hasProperties({ id: matchesSnapshot('id.txt'), tags: golden }));
verify(repository).save(matchesSnapshot('a.json').ignoring('id'));
verify(repository).findById(matchesSnapshot('id.txt'));
// @ts-expect-error it takes a path, and not the expected value
matchesSnapshot(contract);

export function junit(text: string | undefined, mixed: string | number): number {
  assertEquals('why', 'a', text);
  assertEquals('a', text);
  assertEquals(5, 2 + 3);
  assertEquals(5, 6);
  assertEquals(0.3, 0.1 + 0.2, 1e-9);
  assertEquals({ ...contract, id: startsWith('c') }, contract);
  assertArrayEquals([1, 2], Uint8Array.of(1, 2));
  // @ts-expect-error a string is never a number
  assertEquals(5, text);
  assertNotNull(text);
  assertTrue('a number', typeof mixed === 'number');
  return text.length + mixed;
}
