// Checks that a call was not made, which rule out only the exact arguments that they name.
import { assertionAround, isNegated, isNever, readVerification } from '../../source/matchers.js';
import { type Call, isFunction, keyOf, type Node, parentOf } from '../../source/nodes.js';
import type { SourceFile } from '../../source/source-file.js';
import { Type } from '../../source/types.js';
import type { Replacement } from '../suggestion.js';
import { plainValuesIn } from './negations.js';
import type { Finding, Trap, Traps } from './trap.js';

const TEXT_MATCHERS =
  /^(containsString|startsWith|endsWith|containsPattern|matches(Pattern|Regex)|stringContainsInOrder|equalToIgnoringCase)/;

/** Looks at any call, because `inOrder(...).verify` is not an export. */
export function neverCalled(file: SourceFile, start: Call): Finding[] {
  const verification = readVerification(file, start);
  if (!verification || !isNever(file, verification.mode)) return [];
  const { mock, keys, call } = verification;
  const method = keys.reduce<Type | undefined>((type, key) => type?.property(key), Type.of(file, mock));
  const overloads = method?.parameterLists ?? [];
  const count = countOf(overloads) ?? declaredCountOf(file, mock, keys);
  const otherKinds = call.arguments.flatMap((argument, index): Finding[] => {
    const name = file.calledExportOf(argument) ?? '';
    const takesOthers = overloads.some((list) =>
      list[index]?.kinds.some((kind) => /^(unknown|error|object)$/.test(kind)),
    );
    if (!TEXT_MATCHERS.test(name) || !takesOthers) return [];
    const write: Replacement['write'] = (writer) => {
      const matcher = writer.call('wasCalledWith', ...call.arguments.map((each) => writer.copy(each)));
      return writer.call('assertThat', [writer.operand(mock), ...keys].join('.'), writer.call('not', matcher));
    };
    const isPlain =
      parentOf(call).type === 'ExpressionStatement' && keys.every((key) => /^[A-Za-z_$][\w$]*$/.test(key));
    return [
      { node: argument, messageId: 'otherKind', data: { name }, remedies: isPlain ? [{ node: call, write }] : [] },
    ];
  });
  const values = call.arguments.flatMap((argument, index) => plainValuesIn(file, argument, overloads[0]?.[index]));
  return [...fewerArguments(file, call, count), ...otherKinds, ...values];
}

const notCalledWith: Trap = (file, call) => {
  if (!isNegated(file, call)) return undefined;
  const spy = assertionAround(file, call)?.actual;
  return fewerArguments(file, call, countOf((spy && Type.of(file, spy)?.parameterLists) ?? []));
};

/** @param count How many parameters the function has, if that is known. */
function fewerArguments(file: SourceFile, call: Call, count: number | undefined): Finding[] {
  const { arguments: args } = call;
  const isOpen = args.some((each) => each.type === 'SpreadElement' || file.calledExportOf(each) === 'anyArgs');
  if (isOpen || args.length >= (count ?? 1)) return [];
  const write: Replacement['write'] = (writer) =>
    `${writer.copy(call.callee)}(${[...args.map((each) => writer.copy(each)), writer.call('anyArgs')].join(', ')})`;
  const data = { which: args.length === 0 ? 'no arguments' : 'no further arguments' };
  return [{ node: call, messageId: 'fewerArguments', data, remedies: [{ node: call, write }] }];
}

function countOf(overloads: readonly (readonly Type[])[]): number | undefined {
  return overloads.length > 0 ? Math.max(...overloads.map(({ length }) => length)) : undefined;
}

/** Without type information, the file may still declare what is mocked: a class, an interface or a literal. */
function declaredCountOf(file: SourceFile, mock: Node, keys: readonly string[]): number | undefined {
  const made = file.definitionOf(mock);
  if (made.type !== 'CallExpression' || !/^(mock|spy|mockFunction)$/.test(file.calledExportOf(made) ?? '')) {
    return undefined;
  }
  const { typeArguments } = made as { typeArguments?: { params: Node[] } };
  const declared = keys.reduce<Declared | undefined>(
    (owner, key) =>
      declaredOf(
        file,
        membersOf(owner).find((member) => keyOf({ ...member, type: 'Property' } as Node) === key),
      ),
    declaredOf(file, typeArguments?.params[0] ?? made.arguments[0]),
  );
  return declared?.params?.length;
}

/** The fields that the nodes of classes, literals and TypeScript's types have between them. */
interface Declared {
  readonly type: string;
  readonly key?: Node;
  readonly params?: readonly Node[];
  readonly value?: Declared;
  readonly typeAnnotation?: Declared;
  readonly typeName?: Node;
  readonly callee?: Node;
  readonly members?: readonly Declared[];
  readonly properties?: readonly Declared[];
  readonly body?: { readonly body: readonly Declared[] };
}

function declaredOf(file: SourceFile, node: Node | Declared | undefined): Declared | undefined {
  const { type, value, typeAnnotation, typeName, callee } = (node ?? {}) as Partial<Declared>;
  if (type === 'Identifier') {
    const declaration = file.variableOf(node as Node)?.defs[0].node as Node | undefined;
    const definition = declaration?.type === 'VariableDeclarator' ? file.definitionOf(node as Node) : declaration;
    return definition?.type === 'Identifier' ? undefined : declaredOf(file, definition);
  }
  if (!type || type === 'Literal' || type === 'CallExpression') return undefined;
  const inner = isFunction(node as Node) ? undefined : (value ?? typeAnnotation ?? typeName ?? callee);
  return inner ? declaredOf(file, inner) : (node as Declared);
}

function membersOf(owner: Declared | undefined): Declared[] {
  const members = owner?.members ?? owner?.properties ?? (owner?.params ? undefined : owner?.body?.body);
  return members?.filter(({ key }) => key) ?? [];
}

export const CALLS: Traps = [[/^wasCalledWith$/, notCalledWith]];
