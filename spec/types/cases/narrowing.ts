import {
  assertRejects,
  assertThat,
  assertThrows,
  createAssertThat,
  defined,
  describedAs,
  eventually,
  fulfilled,
  greaterThan,
  hasHeader,
  hasProperties,
  hasProperty,
  hasStatus,
  hasXPath,
  instanceOf,
  is,
  isA,
  type Matcher,
  not,
  notNullValue,
  rejected,
  returns,
  settled,
  startsWith,
  throws,
  everyItem,
  assumeThat,
  typeCompatibleWith,
} from 'charmest';

class HttpError extends Error {
  status = 500;
}
abstract class Animal {
  abstract readonly legs: number;
}
class Singleton {
  private constructor() {}
  static readonly only = new Singleton();
  readonly id = 1;
}

export function narrows(
  one: unknown,
  two: unknown,
  three: unknown,
  four: unknown,
  five: unknown,
  six: unknown,
): number {
  assertThat(one, instanceOf(HttpError));
  assertThat(two, isA(Animal));
  assertThat(three, is(instanceOf(String)));
  assertThat('why', four, instanceOf(Array));
  assertThat(five, describedAs('the singleton', instanceOf(Singleton)));
  assertThat(six, instanceOf(Map));
  return one.status + two.legs + three.length + four.length + five.id + six.size;
}

export function narrowsNull(
  text: string | null | undefined,
  other: string | null | undefined,
  mixed: string | Date,
): number {
  assertThat(text, notNullValue());
  assertThat(other, is(defined()));
  assertThat(mixed, instanceOf(Date));
  const stillNull: string | null = other;
  // @ts-expect-error null is defined
  void other.length;
  return text.length + (stillNull?.length ?? 0) + mixed.getTime();
}

export function provesNothing(caught: unknown, text: string | undefined, other: string | undefined): void {
  assertThat(caught, not(instanceOf(Error)));
  // @ts-expect-error not() proves no type
  void caught.message;
  createAssertThat(() => undefined)(text, notNullValue());
  // @ts-expect-error a reporter may return
  void text.length;
  assertThat(other, is('a'));
  const kept: string | undefined = other;
  void kept;
}

export async function outcomes(response: Response, load: () => Promise<number>): Promise<number> {
  assertThat(() => 1, returns(greaterThan(0)));
  assertThat(() => 1, returns());
  assertThat(() => undefined, not(throws()));
  assertThat(
    () => 1,
    throws(HttpError)
      .withMessage(startsWith('a'))
      .suchThat((error) => error.status === 500),
  );
  assertThat(() => 1, throws(HttpError).suchThat(hasProperty('status', 500)));
  assertThat(() => 1, throws(/low/).withCause(RangeError));
  assertThat(await settled(load), rejected(/low/));
  assertThat(
    () => 1,
    throws(HttpError)
      .withMessage(/low/)
      .suchThat((error) => error.status === 500),
  );
  // @ts-expect-error A pattern says nothing about the class of the error.
  void assertThrows(/low/, load).status;
  // @ts-expect-error A text could mean the whole message or a part.
  assertThat(() => 1, throws('low'));
  assertThat(await settled(load), fulfilled(greaterThan(0)));
  assertThat(await settled(load()), rejected(HttpError).withCause(RangeError));
  assertThat(await Promise.allSettled([load()]), everyItem(fulfilled(1)));
  assertThat(response, hasStatus(200));
  assertThat(response, hasHeader('etag'));
  assertThat(document, hasXPath('//a', 'b'));
  assertThat(HttpError, typeCompatibleWith(Error));
  assertThat(HttpError, is(HttpError));
  assumeThat({ skip() {} }, 1, is(1));
  // @ts-expect-error the function returns a number
  assertThat(() => 1, returns('a'));
  // @ts-expect-error the result was passed, and not the function
  assertThat(1, throws());
  // @ts-expect-error the promise comes to a number
  assertThat(await settled(load), fulfilled('a'));
  // @ts-expect-error the outcome was not awaited
  assertThat(settled(load), rejected());
  // @ts-expect-error the response was not awaited
  assertThat(fetch('/'), hasStatus(200));
  // @ts-expect-error the supplier gives numbers
  await eventually(load, startsWith('a'));
  const found = await eventually(() => document.querySelector('a'), notNullValue());
  const count = await eventually(load, is(3));
  return (
    assertThrows(HttpError, () => 1).status + (await assertRejects(HttpError, load)).status + found.href.length + count
  );
}

export async function errorsByMatcher(load: () => Promise<number>, failed: Matcher<HttpError>): Promise<number> {
  const byClass = assertThrows(instanceOf(HttpError), load);
  const byOwn = await assertRejects(failed, load);
  const byFields = await assertRejects(hasProperties({ status: 500 }), load());
  // @ts-expect-error a property proves no type
  void byFields.status;
  // @ts-expect-error the fields need hasProperties()
  assertThrows({ status: 500 }, load);
  return byClass.status + byOwn.status + assertThrows(new HttpError(), load).status;
}
