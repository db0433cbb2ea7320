import {
  allOf,
  anyOf,
  assertThat,
  both,
  containsString,
  either,
  endsWith,
  equalTo,
  everyItem,
  hasItem,
  hasItems,
  instanceOf,
  is,
  not,
  notNullValue,
  nullValue,
  sameInstance,
  startsWith,
} from 'charmest';

describe('the core matchers', () => {
  it('compare deeply, or by identity', () => {
    const order = { id: 7, items: ['tea', 'milk'] };
    assertThat(order, is({ id: 7, items: ['tea', 'milk'] }));
    assertThat(order, equalTo({ id: notNullValue(), items: hasItem('tea') }));
    assertThat(structuredClone(order), not(sameInstance(order)));
  });

  it('combine', () => {
    assertThat('myValue', allOf(startsWith('my'), containsString('Val')));
    assertThat('report.pdf', anyOf(endsWith('.pdf'), endsWith('.png')));
    assertThat('fab', both(containsString('a')).and(containsString('b')));
    assertThat(new Map<string, string>().get('nick'), either(nullValue()).or(startsWith('@')));
  });

  it('look into any collection', () => {
    assertThat(new Set(['bar', 'baz']), everyItem(startsWith('ba')));
    assertThat(['foo', 'bar', 'baz'].values(), hasItems('baz', startsWith('f')));
  });

  it('narrow the type', () => {
    const caught: unknown = new RangeError('too low');
    assertThat(caught, instanceOf(Error));
    assertThat('the message', caught.message, endsWith('low'));
  });
});
