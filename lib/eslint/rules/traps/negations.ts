// Matchers that ask for much, so that their negation rules out little.
import { parsePath, type Selector } from '../../../reflect/paths/parse-path.js';
import { assertionAround, isNegated } from '../../source/matchers.js';
import {
  type Call,
  keyOf,
  type Node,
  parentOf,
  plainItemsOf,
  plainPropertiesOf,
  plainValuesOf,
  withChainedCalls,
  withoutCasts,
} from '../../source/nodes.js';
import type { SourceFile } from '../../source/source-file.js';
import { Type } from '../../source/types.js';
import { constantOf, isOptional, textConstantOf } from '../../source/values.js';
import type { Replacement } from '../suggestion.js';
import { callInstead, type Finding, type Trap, type Traps, wrapIn } from './trap.js';

const FILE_OR_HOST = /\.([cm]?[jt]sx?|json|html?|css|md|txt|xml|ya?ml|png|jpe?g|svg|map|com|org|net|io)$/;

const onlyItem: Trap = (file, call, name) => {
  const [item, ...others] = call.arguments;
  if (!item || item.type === 'SpreadElement' || others.length > 0 || !isNegated(file, call)) return undefined;
  return { node: call, messageId: 'onlyItem', data: { name }, remedies: [callInstead(call, 'hasItem')] };
};

const wholeText: Trap = (file, call, name) => {
  const pattern = call.arguments[0] && constantOf(file, call.arguments[0])?.value;
  const source = pattern instanceof RegExp ? pattern.source : pattern;
  // Anchors show that the whole text is meant.
  if (typeof source !== 'string' || /^(\^|\.\*).*(\$|\.\*)$/.test(source) || !isNegated(file, call)) return undefined;
  return { node: call, messageId: 'wholeText', data: { name }, remedies: [callInstead(call, 'containsPattern')] };
};

const wildcard: Trap = (file, call) => {
  const selectors = selectorsOf(textConstantOf(file, call.arguments[0]));
  if (!selectors.some(({ type }) => type === '*') || !isNegated(file, call)) return undefined;
  const write: Replacement['write'] = (writer) => {
    const matcherFor = (steps: readonly Selector[], value: string[]): string[] => {
      if (steps.length === 0) return value;
      const index = steps.findIndex(({ type }) => type === '*');
      if (index === 0) {
        const [item = writer.call('anything')] = matcherFor(steps.slice(1), value);
        return [writer.call(steps[0].source === '[*]' ? 'hasItem' : 'hasValue', item)];
      }
      const [head, tail] = index < 0 ? [steps, []] : [steps.slice(0, index), steps.slice(index)];
      const path = head.map(({ source }) => source).join('');
      return [writer.call('hasPropertyAtPath', writer.text(path.replace(/^\./, '')), ...matcherFor(tail, value))];
    };
    return matcherFor(
      selectors,
      call.arguments.slice(1).map((each) => writer.copy(each)),
    )[0];
  };
  return { node: call, messageId: 'wildcard', remedies: [{ node: call, write }] };
};

function selectorsOf(path: string | undefined): Selector[] {
  try {
    return path === undefined ? [] : parsePath(path, JSON.stringify);
  } catch {
    // The matcher itself explains a malformed path.
    return [];
  }
}

const wrongLevel: Trap = (file, call) => {
  const key = textConstantOf(file, call.arguments[0]);
  if (key === undefined || !isNegated(file, call)) return undefined;
  const actual = assertionAround(file, call)?.actual;
  const type = actual && Type.of(file, actual);
  if (type?.propertyNames.includes(key)) return undefined;
  if (/^[A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*|\[\d+\])+$/.test(key) && !FILE_OR_HOST.test(key)) {
    return {
      node: call,
      messageId: 'dottedKey',
      remedies: [
        callInstead(call, 'hasPropertyAtPath'),
        ...(call.arguments.length === 1 ? [callInstead(call, 'hasKey')] : []),
      ],
    };
  }
  const isList = actual && isOptional(file, actual, ['array', 'set']) && !/^\d+$/.test(key) && !(key in []);
  if (!isList && !(actual && isResponse(file, actual))) return undefined;
  const data = isList ? { what: 'A list', remedy: 'hasItem' } : { what: 'A response', remedy: 'hasBody' };
  return { node: call, messageId: 'wrongLevel', data, remedies: [wrapIn(call, data.remedy)] };
};

function isResponse(file: SourceFile, expression: Node): boolean {
  const node = file.definitionOf(expression);
  const made = node.type === 'AwaitExpression' ? node.argument : node;
  const name =
    made.type === 'CallExpression' || made.type === 'NewExpression' ? file.globalNameOf(made.callee) : undefined;
  return (
    name === 'Response' || (name === 'fetch' && made !== node) || !!Type.of(file, expression)?.property('bodyUsed')
  );
}

const onlyChange: Trap = (file, call) => {
  const whole = withChainedCalls(call) as Call;
  if (whole === call || !isNegated(file, call)) return undefined;
  const data = { name: keyOf(whole.callee) ?? '' };
  return {
    node: whole,
    messageId: 'onlyChange',
    data,
    remedies: [{ node: whole, write: (writer) => writer.copy(call) }],
  };
};

/** The arguments of `not` and `hasNoneOf` are negated, although the call itself is not. */
const hasNegatedArguments = (file: SourceFile, { arguments: [first] }: Call): boolean =>
  !!first && isNegated(file, first);

const partOfRecord: Trap = (file, call) => {
  if (!hasNegatedArguments(file, call)) return undefined;
  const keysOfItems = keysOfItemsIn(file, assertionAround(file, call)?.actual);
  return call.arguments.flatMap((item): Finding[] => {
    const keys = plainPropertiesOf(withoutCasts(item))?.map((property) => keyOf(property)!) ?? [];
    if (keys.length === 0 || keysOfItems?.every((key) => keys.includes(key))) return [];
    return [
      { node: item, messageId: 'partOfRecord', remedies: [wrapIn(item, 'hasProperties'), wrapIn(item, 'equalTo')] },
    ];
  });
};

/** All keys that the items of a list may have, if its literal or its type shows them. */
function keysOfItemsIn(file: SourceFile, list: Node | undefined): string[] | undefined {
  if (!list) return undefined;
  const records = plainItemsOf(file.definitionOf(list))?.map((item) => plainPropertiesOf(file.definitionOf(item)));
  if (records?.length && records.every((each) => each !== undefined)) return records.flat().map((each) => keyOf(each)!);
  const names = Type.of(file, list)?.item?.propertyNames;
  return names?.length ? names : undefined;
}

/** These take a name before their value. */
const NAME_FIRST = /^(hasProperty|hasPropertyAtPath)$/;

const plainValue: Trap = (file, call, name) => {
  if (!hasNegatedArguments(file, call)) return undefined;
  const actual = assertionAround(file, call)?.actual;
  const type = actual && Type.of(file, actual);
  return call.arguments
    .slice(NAME_FIRST.test(name) ? 1 : 0)
    .flatMap((each) => plainValuesIn(file, each, type?.item ?? type));
};

/**
 * Looks at an expected value that is negated.
 *
 * @param compared The type of what the value is compared with, which may be a pattern or a class on purpose.
 */
export function plainValuesIn(file: SourceFile, expression: Node, compared?: Type): Finding[] {
  const node = withoutCasts(expression);
  const parts = plainValuesOf(node);
  if (parts) return parts.flatMap((part) => plainValuesIn(file, part, compared?.property(keyOf(parentOf(part)) ?? '')));
  const isInline = node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression';
  const isPattern = node.type === 'Literal' && 'regex' in node;
  if (!(isInline || isPattern || isSurelyClass(file, node))) return [];
  if (!isInline && compared?.kinds.includes(isPattern ? 'regexp' : 'class')) return [];
  if (isInline) {
    const remedy: Replacement = {
      node,
      write: (writer) => writer.call('satisfies', writer.text('a match'), writer.copy(node)),
    };
    return [{ node, messageId: 'plainValue', data: { what: 'A function', remedy: 'satisfies' }, remedies: [remedy] }];
  }
  const data = isPattern ? { what: 'A RegExp', remedy: 'containsPattern' } : { what: 'A class', remedy: 'instanceOf' };
  return [{ node, messageId: 'plainValue', data, remedies: [wrapIn(node, data.remedy)] }];
}

/** A capital letter is not enough here, since a component or the member of an enum has one too. */
function isSurelyClass(file: SourceFile, node: Node): boolean {
  if (node.type !== 'Identifier') return false;
  if (file.definitionOf(node).type === 'ClassDeclaration' || /^[A-Z]\w*Error$/.test(node.name)) return true;
  return /^(Error|String|Number|Boolean|Function|Array|Date|Map|Set|Promise|RegExp)$/.test(
    file.globalNameOf(node) ?? '',
  );
}

export const NEGATIONS: Traps = [
  [/^(contains|containsInAnyOrder|containsOnly|arrayContaining|arrayContainingInAnyOrder)$/, onlyItem],
  [/^matches(Pattern|Regex)$/, wholeText],
  [/^hasPropertyAtPath$/, wildcard],
  [/^hasProperty$/, wrongLevel],
  [/^changes$/, onlyChange],
  [/^(hasItems?|hasItemInArray|hasAnyOf|hasNoneOf)$/, partOfRecord],
  [
    /^(not|oneOf|everyItem|has(Items?|ItemInArray|AnyOf|NoneOf|Key|Value|Entry|Propert(y|ies|yAtPath)|DeepProperties)|contains(InAnyOrder|InRelativeOrder|Only)?|wasCalledWith|returns|fulfilled|asJson)$/,
    plainValue,
  ],
];
