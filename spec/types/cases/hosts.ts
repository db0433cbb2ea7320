import {
  asJson,
  assertRejects,
  assertSoftly,
  assertThat,
  assertThrows,
  between,
  changes,
  closeTo,
  collected,
  consistently,
  equivalentTo,
  greaterThan,
  hasBody,
  hasCookie,
  hasDeepProperties,
  hasEntry,
  hasHeader,
  hasItem,
  hasProperties,
  hasKey,
  hasPropertyAtPath,
  hasStatus,
  is,
  not,
  received,
  sortedBy,
  startsWith,
  throws,
} from 'charmest';
import { fromJest } from 'charmest/adapters';

declare class Decimal {
  cmp(other: Decimal): number;
}
declare class CodedError extends Error {
  code: number;
}
interface Order {
  id: number;
  customer: { name: string; since: Date };
  lines: { sku: string; count: number }[];
}

export function realObjects(price: Decimal, headers: Headers, query: URLSearchParams): void {
  assertThat(price, between(price, price));
  assertThat([price], sortedBy());
  assertThat(new Date(), closeTo(new Date(), 500));
  assertThat(headers, hasEntry('accept', startsWith('text')));
  assertThat(query, not(hasKey('page')));
  // @ts-expect-error a number is not ordered among decimals
  assertThat(5, greaterThan(price));
  // @ts-expect-error a date is close only to a date
  assertThat(5, closeTo(new Date(), 500));
  // @ts-expect-error a header is a string
  assertThat(headers, hasEntry('age', 5));
}

export function loose(order: Order): void {
  assertThat(order, equivalentTo({ customer: { name: 'jo', since: new Date() }, lines: [] }).ignoring('id'));
  assertThat(order, hasDeepProperties({ customer: { name: startsWith('j') }, lines: [{ sku: 'a' }] }).inAnyOrder());
  assertThat([order], hasItem(hasDeepProperties({ customer: { name: 'jo' } })));
  assertThat(order, hasPropertyAtPath('lines[0].sku', 'a'));
  // @ts-expect-error a misspelt key
  assertThat(order, hasDeepProperties({ customer: { nmae: 'jo' } }));
  // @ts-expect-error a value of the wrong type
  assertThat(order, hasDeepProperties({ lines: [{ count: 'two' }] }));
  // @ts-expect-error a misspelt key, behind a refinement
  assertThat(order, hasDeepProperties({ customer: { nmae: 'jo' } }).inAnyOrder());
  // @ts-expect-error a value of the wrong type, behind two
  assertThat(order, equivalentTo({ id: 'a' }).inAnyOrder().ignoring('lines'));
}

export async function http(
  ofBrowser: { status(): number; headers(): Record<string, string> },
  ofServer: { statusCode: number; getHeaders(): object },
): Promise<Response> {
  const response = await received(fetch('/'));
  assertThat(response, hasBody(asJson({ id: 1 })));
  for (const each of [ofBrowser, ofServer]) assertThat(each, hasStatus(200));
  assertThat(ofBrowser, hasHeader('etag'));
  assertThat(ofServer, hasHeader('etag'));
  // @ts-expect-error a body is text
  hasBody({ id: 1 });
  for (const each of [response, ofBrowser, ofServer]) assertThat(each, hasCookie('sid', 'a'));
  assertThat(response, hasCookie('sid', hasProperties({ httpOnly: true, sameSite: 'Lax', maxAge: greaterThan(60) })));
  // @ts-expect-error a misspelt attribute
  hasCookie('sid', hasProperties({ httponly: true }));
  // @ts-expect-error SameSite has one spelling
  hasCookie('sid', hasProperties({ sameSite: 'lax' }));
  // @ts-expect-error a matcher is given the whole cookie
  hasCookie('sid', greaterThan(1));
  // @ts-expect-error a limit has a name
  await received(response, 100);
  const all: Response[] = await Promise.all([fetch('/a'), fetch('/b')].map(received));
  const one: Response = await fetch('/').then(received);
  return received(all[0] ?? one, { timeout: 100, maxBytes: 1000 });
}

export async function effects(list: number[], error: CodedError): Promise<number[]> {
  assertThat(
    () => list.push(1),
    changes(() => list)
      .from([])
      .to(hasItem(1)),
  );
  assertThat(() => list.push(1), not(changes(() => list.length).by(greaterThan(1))));
  // @ts-expect-error the length is a number
  changes(() => list.length).to('one');
  const grows = changes(() => list);
  // @ts-expect-error it takes a function
  assertThat(list.push(1), grows);
  assertThat(
    () => list,
    throws(error).suchThat(({ code }) => code > 0),
  );
  const nothing: void = assertSoftly((assertThat) => {
    assertThat(1, is(1));
    // @ts-expect-error a number is no string
    assertThat(1, startsWith('a'));
  });
  await assertSoftly(async (assertThat) => assertThat(nothing, is(undefined))).then(() => undefined);
  return [
    assertThrows(error, () => 1).code,
    assertThrows(CodedError, () => 1).code,
    (await assertRejects(error, Promise.resolve())).code,
    await consistently(() => 1, is(1), { duration: 1 }),
  ];
}

declare function toBeNear(
  this: { isNot: boolean },
  received: number,
  target: number,
): { pass: boolean; message(): string };
declare function toBeWithin(start: number, end: number): any;
assertThat(1, fromJest(toBeNear)(1));
assertThat(1, fromJest(toBeWithin)(1, 2));
// @ts-expect-error it takes a number
assertThat('1', fromJest(toBeNear)(1));
// @ts-expect-error its argument is a number
fromJest(toBeNear)('1');
// @ts-expect-error it is async
fromJest(async () => ({ pass: true }));

declare const orders: AsyncGenerator<Order>;
declare const text: ReadableStream<string>;
export const collectedOrders: Order[] = await collected(orders, { count: 2, timeout: 50 });
export const collectedTexts: string[][] = await Promise.all([text].map((each) => collected(each)));
export const allOrders: Order[][] = await Promise.all([orders].map(collected));
assertThat(await collected(text), hasItem(startsWith('a')));
// @ts-expect-error the items are strings
assertThat(await collected(text), hasItem(5));
// @ts-expect-error it has not been collected
assertThat(text, hasItem('a'));
// @ts-expect-error a list is not an async iterable
void collected([1]);
