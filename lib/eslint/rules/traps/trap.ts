import type { Call, Node } from '../../source/nodes.js';
import type { SourceFile } from '../../source/source-file.js';
import type { Replacement } from '../suggestion.js';

export const MESSAGES = {
  anyValue: 'An empty {{what}} in hasDeepProperties matches any {{what}}. To require no keys, use anEmptyMap().',
  bothMatchers: 'With {{operator}}, only one of the matchers is used. Combine them with {{remedy}}().',
  cookies:
    'hasHeader also matches all the cookies joined together, so this attribute may belong to another one. Use hasCookie().',
  dottedKey:
    'hasProperty takes this as one key, so the negation passes for a nested property. For a path, use hasPropertyAtPath().',
  emptyList: 'everyItem matches an empty list, and this list starts empty. Require that it has items.',
  equalsById:
    'The equals method of {{name}} compares only ids, and so hides every other difference. Use equivalentTo().',
  fewerArguments:
    'This rules out only a call with {{which}}, and passes after any other call. End the arguments with anyArgs().',
  hiddenState: 'Nothing shows the state of a {{name}}, so different ones are equal. Use sameInstance().',
  noReturn: 'This function returns nothing, so {{name}} does not get its result.',
  onlyChange: 'This negation also matches a change of any other kind. To require no change, leave out .{{name}}().',
  onlyItem: '{{name}}(x) means exactly this one item, so its negation matches almost every list. Negate hasItem().',
  otherKind:
    'never() does not count an argument of a kind that {{name}} does not take. Negate wasCalledWith(), which fails on one.',
  partOfRecord:
    'A record is compared in full, so this negation passes if the real one has more fields. Use hasProperties(), or equalTo() for a whole record.',
  plainValue:
    '{{what}} here is only compared, so the negation passes. Wrap it in {{remedy}}(), or in sameInstance() if that is meant.',
  wholeText:
    '{{name}} must match the whole text, so its negation matches a text that contains the pattern. Negate containsPattern().',
  wildcard:
    'A path with * requires every item to match, so its negation passes as soon as one does not. Negate hasItem().',
  wrongLevel: '{{what}} never has this property, so the negation always passes. Use {{remedy}}().',
};

export interface Finding {
  readonly node: Node;
  readonly messageId: keyof typeof MESSAGES;
  readonly data?: Record<string, string>;
  /** The right forms. */
  readonly remedies: readonly Replacement[];
}

/** Looks at a call of the export `name`. */
export type Trap = (file: SourceFile, call: Call, name: string) => Finding | readonly Finding[] | undefined;

/** The traps to look for in the calls of each export. */
export type Traps = readonly (readonly [names: RegExp, trap: Trap])[];

/** The same call, of another export. */
export const callInstead = (call: Call, name: string): Replacement => ({
  node: call,
  write: (writer) => writer.call(name, ...call.arguments.map((each) => writer.copy(each))),
});

export const wrapIn = (node: Node, name: string): Replacement => ({
  node,
  write: (writer) => writer.call(name, writer.copy(node)),
});
