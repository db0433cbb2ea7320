// The ten commonest mistakes. The comment after each names the two types that the first lines of its error must show.
import { assertThat, contains, equalTo, hasItem, hasProperties, is, startsWith } from 'charmest';
import { mock, verify, when } from 'charmest/mock';

interface User {
  id: number;
  name: string;
}

declare const count: number;
declare const text: string;
declare const user: User;
declare const promised: Promise<User>;
const store = mock<{ remove(id: number): boolean }>();

assertThat(count, is(text)); // string, number
assertThat(count, equalTo(text)); // string, number
assertThat(count, startsWith('a')); // string, number
assertThat(user, equalTo({ id: text, name: 'jo' })); // id: string, User
assertThat(user, hasProperties({ id: text })); // string, number
assertThat([count], hasItem(text)); // string, number
assertThat([count], contains(count, text)); // string, number
assertThat(promised, equalTo(user)); // User, Promise<User>
when(store.remove(1)).thenReturn(text); // string, boolean
verify(store).remove(text); // string, number
