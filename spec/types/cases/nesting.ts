// Matchers within matchers get their types from the value under test.
import {
  assertThat,
  hasItem,
  everyItem,
  hasProperties,
  not,
  is,
  allOf,
  equalTo,
  contains,
  hasProperty,
  satisfies,
  hasEntry,
} from 'charmest';
interface P {
  age: number;
  address: { zip: number; geo: { lat: number } };
}
declare const p: P, ps: P[];
// @ts-expect-error a misspelt property, further down
assertThat(ps, everyItem(hasProperties({ address: hasProperties({ zipp: 1 }) })));
// @ts-expect-error a misspelt property, further down
assertThat(p, not(hasProperties({ address: hasProperties({ zipp: 1 }) })));
// @ts-expect-error a misspelt property, further down
assertThat(p, hasProperties({ address: hasProperties({ geo: hasProperties({ latt: 1 }) }) }));
assertThat(ps, not(everyItem(hasProperties({ address: hasProperties({ zip: 1 }) }))));
assertThat(ps, allOf(everyItem(hasProperties({ address: hasProperties({ zip: 1 }) }))));
assertThat(ps, is(not(hasItem(hasProperties({ address: hasProperties({ zip: 1, geo: hasProperties({ lat: 1 }) }) })))));
assertThat(p, equalTo({ age: 1, address: hasProperties({ zip: 1 }) }));
assertThat(p, not(equalTo({ age: is(1), address: { zip: not(2), geo: hasProperties({ lat: equalTo(1) }) } })));
assertThat(p, hasProperties({ address: { zip: not(2), geo: hasProperties({ lat: equalTo(1) }) } }));
assertThat(p, hasProperty('address', hasProperty('geo', hasProperties({ lat: is(1) }))));
assertThat(ps, contains({ age: not(1), address: hasProperty('zip', 1) }));
assertThat(ps, equalTo([hasProperties({ age: 1 }), is(p)]));
assertThat(p, hasProperties({ address: satisfies('low', (address) => address.zip < 5) }));
assertThat(p, equalTo({ age: satisfies('even', (age: number) => age % 2 === 0), address: p.address }));
assertThat(new Map([[1, p]]), hasEntry(1, hasProperties({ address: hasProperties({ geo: equalTo({ lat: 1 }) }) })));
