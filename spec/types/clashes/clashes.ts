// Each assertion sets a string against a number, and does not compile.
import { assertThat, equalTo, hasItem, hasProperties, startsWith } from 'charmest';

declare const count: number;
declare const name: string;
declare const user: { age: number };

assertThat(count, startsWith('a'));
assertThat(count, equalTo(name));
assertThat([count], hasItem(name));
assertThat(user, hasProperties({ age: name }));
