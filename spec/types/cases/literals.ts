// An object literal is checked more strictly than a variable, so each place that takes a value is tried with one.
import {
  allOf,
  anyOf,
  array,
  arrayContaining,
  arrayContainingInAnyOrder,
  asMatcher,
  assertThat,
  assumeThat,
  both,
  contains,
  containsInAnyOrder,
  containsInRelativeOrder,
  containsOnly,
  createAssertThat,
  describedAs,
  either,
  equalTo,
  eventually,
  everyItem,
  fulfilled,
  hasAnyOf,
  hasEntry,
  hasFeature,
  hasItem,
  hasItemInArray,
  hasItems,
  hasNoneOf,
  hasProperties,
  hasProperty,
  hasValue,
  is,
  isIn,
  not,
  nullValue,
  oneOf,
  returns,
  samePropertyValuesAs,
  startsWith,
} from 'charmest';
import { assertArrayEquals, assertEquals, assertNotEquals } from 'charmest/junit';
import { argThat, doReturn, eq, mock, verify, when } from 'charmest/mock';

interface User {
  id: number;
  name: string;
  role: 'admin' | 'guest';
  tags?: string[];
}
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };

declare const user: User;
declare const maybe: User | undefined;
declare const shape: Shape;
declare const users: User[];
declare const untyped: unknown;
declare const team: { lead: User };
declare const byId: Map<number, User>;
declare const outcome: PromiseSettledResult<User>;

assertThat(user, is({ id: 1, name: 'jo', role: 'admin', tags: ['a'] }));
assertThat(user, is({ id: 1, name: startsWith('j'), role: 'guest' }));
assertThat('why', maybe, is({ id: 1, name: 'jo', role: 'admin' }));
assertThat(shape, is({ kind: 'circle', radius: 1 }));
assertThat(untyped, is({ id: 1, name: 'jo' }));
assertThat(user, is(not({ id: 1, name: 'jo', role: 'admin' })));
assertThat(user, not(is({ id: 1, name: 'jo', role: 'admin' })));
assertThat(user, describedAs('jo', is({ id: 1, name: 'jo', role: 'admin' })));
assertThat(user, oneOf({ id: 1, name: 'jo', role: 'admin' }, { id: 2, name: 'al', role: 'guest' }));
assertThat(user, isIn([{ id: 1, name: 'jo', role: 'admin' }]));
assertThat(user, allOf(is({ id: 1, name: 'jo', role: 'admin' }), hasProperties({ id: 1 })));
assertThat(maybe, anyOf(nullValue(), equalTo({ id: 1, name: 'jo', role: 'admin' })));
assertThat(maybe, either(nullValue()).or(equalTo({ id: 1, name: 'jo', role: 'admin' })));
assertThat(user, both(hasProperties({ id: 1 })).and(not({ id: 1, name: 'jo', role: 'admin' })));
assertThat(user, samePropertyValuesAs({ id: 1, name: 'jo', role: 'admin' }, 'id'));
assertThat(user, asMatcher({ id: 1, name: 'jo', role: 'admin' }));
assertThat(users, is([{ id: 1, name: 'jo', role: 'admin' }]));
assertThat(users, everyItem(is({ id: 1, name: 'jo', role: 'admin' })));
assertThat(users, hasItem({ id: 1, name: 'jo', role: 'admin' }));
assertThat(users, hasItemInArray({ id: 1, name: 'jo', role: 'admin' }));
assertThat(users, hasItems({ id: 1, name: 'jo', role: 'admin' }, hasProperties({ id: 2 })));
for (const factory of [contains, containsInAnyOrder, containsInRelativeOrder, containsOnly, hasAnyOf, hasNoneOf]) {
  assertThat(users, factory({ id: 1, name: 'jo', role: 'admin' }, { id: 2, name: 'al', role: 'guest', tags: [] }));
}
for (const factory of [array, arrayContaining, arrayContainingInAnyOrder]) {
  assertThat(users, factory({ id: 1, name: 'jo', role: 'admin' }));
}
assertThat(team, hasProperty('lead', { id: 1, name: 'jo', role: 'admin' }));
assertThat(team, hasProperties({ lead: is({ id: 1, name: 'jo', role: 'admin' }) }));
assertThat(
  team,
  hasFeature('lead', ({ lead }) => lead, { id: 1, name: 'jo', role: 'admin' }),
);
assertThat(byId, hasEntry(1, { id: 1, name: 'jo', role: 'admin' }));
assertThat(byId, hasValue({ id: 1, name: 'jo', role: 'admin' }));
assertThat(() => user, returns({ id: 1, name: 'jo', role: 'admin' }));
assertThat(outcome, fulfilled({ id: 1, name: 'jo', role: 'admin' }));
assertThat(user, { matches: ({ id }) => id > 0, describeTo() {}, describeMismatch() {} });
assertThat(users, everyItem({ matches: ({ id }) => id > 0, describeTo() {}, describeMismatch() {} }));
assumeThat({ skip() {} }, user, is({ id: 1, name: 'jo', role: 'admin' }));
createAssertThat(() => {})(user, is({ id: 1, name: 'jo', role: 'admin' }));
void eventually(async () => user, is({ id: 1, name: 'jo', role: 'admin' }));

assertEquals({ id: 1, name: 'jo', role: 'admin' }, user);
assertNotEquals('why', { id: 1, name: 'jo', role: 'admin' }, user);
assertArrayEquals([{ id: 1, name: 'jo', role: 'admin' }], users);

const store = mock<{ save(user: User): User }>();
when(store.save(eq({ id: 1, name: startsWith('j'), role: 'admin' }))).thenReturn({ id: 1, name: 'jo', role: 'admin' });
doReturn({ id: 1, name: 'jo', role: 'admin' }).when(store).save({ id: 1, name: 'jo', role: 'admin' });
verify(store).save(is({ id: 1, name: 'jo', role: 'admin' }));

const stored = is({ id: 1, name: 'jo' });
assertThat({ id: 2, name: 'al' }, not(stored));

// @ts-expect-error a field of the wrong type
assertThat(user, is({ id: '1', name: 'jo', role: 'admin' }));
// @ts-expect-error a field that a User has not
assertThat(user, is({ id: 1, name: 'jo', role: 'admin', age: 12 }));
// @ts-expect-error no such role
assertThat(user, is({ id: 1, name: 'jo', role: 'owner' }));

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
declare const json: Json;
assertThat(json, equalTo({ list: [1, startsWith('a'), null, { deep: true }] }));

declare const id: string & { readonly brand: 'id' };
assertThat(id, is('a'));
// @ts-expect-error a branded string is still no number
assertThat(id, is(1));

verify(store).save(argThat((saved) => saved.id > 0 && saved.name.startsWith('j')));
doReturn(user)
  .when(store)
  .save(argThat((saved) => saved.id > 0));
when(store.save(argThat((saved) => saved.id > 0))).thenReturn(user);
// @ts-expect-error a User has no age
verify(store).save(argThat((saved) => saved.age > 0));

declare const size: 'none' | { size: number };
assertThat(size, is({ size: 1 }));
assertThat(size, not({ size: 1 }));
assertThat([size], hasItem({ size: 1 }));
assertThat(user.role, is({ matches: (role: string) => role === 'admin', describeTo() {}, describeMismatch() {} }));
