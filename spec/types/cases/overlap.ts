// Types that `===` can compare, although neither is assignable to the other.
import { assertThat, contains, equalTo, equivalentTo, hasItem, hasProperties, is, not, oneOf } from 'charmest';
import { assertEquals } from 'charmest/junit';
import { mock, verify } from 'charmest/mock';

enum Kind {
  Int = 'Int',
  Text = 'Text',
}
enum Level {
  Low,
  High,
}

declare const node: { kind: Kind; level: Level; children: { kind: Kind }[] };
declare const kinds: Kind[];
declare const word: 'Int' | 'Text';

assertThat(node.kind, is('Int'));
assertThat(node.kind, not('Text'));
assertThat(node.kind, oneOf('Int', Kind.Text));
assertThat(node, equalTo({ kind: 'Int', level: 1, children: [{ kind: 'Text' }] }));
assertThat(node, hasProperties({ kind: 'Int' }));
assertThat(node, equivalentTo({ kind: 'Int' }).ignoring('level', 'children'));
assertThat(kinds, contains('Int', 'Text'));
assertThat(new Set(kinds), equalTo(new Set(['Int'] as const)));
assertThat(word, is(Kind.Int));
assertEquals('Int', node.kind);
verify(mock<{ add(kind: Kind): void }>()).add('Int');
// @ts-expect-error no member has this value
assertThat(node.kind, is('Float'));
// @ts-expect-error no member has this value
assertThat(kinds, hasItem('Float'));
// @ts-expect-error the name of a numeric member is not its value
assertThat(node.level, is('Low'));
// @ts-expect-error nor is the text of its number
assertThat(node.level, is('0'));

declare const ab: 'a' | 'b';
declare const bc: 'b' | 'c';
declare const cd: 'c' | 'd';
declare const some: ('a' | 'b' | undefined)[];
declare const others: readonly ('a' | 'b' | 'c')[];
declare const row: { id: number; tag: 'a' | 'b' };
declare const otherRow: { id: number | string; tag: 'b' | 'c' };
declare const numbers: (number | undefined)[];

assertThat(ab, is(bc));
assertThat([ab], hasItem(bc));
assertThat(some, equalTo(others));
assertThat(row, equalTo(otherRow));
assertThat(row, equalTo({ id: 1, tag: bc }));
// @ts-expect-error they share no value
assertThat(ab, is(cd));
// @ts-expect-error one of the items is impossible
assertThat(some, equalTo(['a', 'c']));
// @ts-expect-error one of the fields is impossible
assertThat(row, equalTo({ id: 1, tag: cd }));
// @ts-expect-error a field is missing
assertThat(row, equalTo({ tag: bc }));
// @ts-expect-error a field too many
assertThat(row, equalTo({ id: 1, tag: bc, more: 1 }));
// @ts-expect-error sharing only undefined is a mistake
assertThat(some, equalTo(numbers));
