import type { Rule } from 'eslint';
import { OPPOSITES } from '../migrate/table/row.js';
import type { Writer } from '../migrate/writer.js';
import { WRAPPERS } from '../source/kind.js';
import { readAssertThat } from '../source/matchers.js';
import { type Call, keyOf, type Node, withoutCasts } from '../source/nodes.js';
import { type SourceFile, sourceFileOf } from '../source/source-file.js';
import { constantOf, isOptional, textConstantOf } from '../source/values.js';
import { suggest, SUGGESTION } from './suggestion.js';

/** A condition as a value and a template for its matcher, in which `x` is the other operand. */
interface Rewrite {
  readonly actual: Node;
  readonly x?: Node;
  readonly to: string;
  /** The matcher for the opposite, if that is not `not(to)`. */
  readonly not?: string;
  readonly isNegated?: boolean;
}

const ORDER: Readonly<Record<string, readonly [matcher: keyof typeof OPPOSITES, mirrored: string] | undefined>> = {
  '>': ['greaterThan', '<'],
  '>=': ['greaterThanOrEqualTo', '<='],
  '<': ['lessThan', '>'],
  '<=': ['lessThanOrEqualTo', '>='],
};
const CLASSES = new Map(
  ['String', 'Number', 'Boolean', 'BigInt', 'Symbol', 'Function'].map((name) => [name.toLowerCase(), name]),
);
const GLOBALS = new Map<string | undefined, string>([
  ['Array.isArray', 'instanceOf(Array)'],
  ['Number.isNaN', 'notANumber()'],
]);

export const preferMatcher: Rule.RuleModule = {
  meta: {
    type: 'suggestion',
    docs: { description: 'Prefer a matcher to a condition, whose failure shows only true or false' },
    hasSuggestions: true,
    schema: [],
    messages: {
      condition: 'A failure of this shows only true or false. A matcher would show the value.',
      ...SUGGESTION,
    },
  },

  create(context) {
    if (!context.sourceCode.text.includes('charmest')) return {};
    const file = sourceFileOf(context);
    return {
      CallExpression(call) {
        const wanted = readCondition(file, call);
        const rewrite = wanted && rewriteOf(file, wanted.condition, !wanted.isTrue);
        if (!rewrite) return;
        const write = (writer: Writer): string => {
          const callee = wanted.isAssertThat ? writer.copy(call.callee) : writer.name('assertThat');
          const args = [...call.arguments.slice(0, call.arguments.indexOf(wanted.condition as Call)), rewrite.actual];
          return `${callee}(${[...args.map((each) => writer.copy(each)), matcherOf(writer, rewrite)].join(', ')})`;
        };
        context.report({
          node: wanted.condition,
          messageId: 'condition',
          suggest: suggest(file, { node: call, write }),
        });
      },
    };
  },
};

function readCondition(
  file: SourceFile,
  call: Call,
): { condition: Node; isTrue: boolean; isAssertThat: boolean } | undefined {
  const name = file.exportNameOf(call.callee);
  // With a message, the author has said what the failure means.
  if ((name === 'assertTrue' || name === 'assertFalse') && call.arguments.length === 1) {
    return { condition: call.arguments[0], isTrue: name === 'assertTrue', isAssertThat: false };
  }
  const assertion = readAssertThat(file, call);
  const isTrue = assertion && truthOf(file, assertion.matcher);
  return isTrue === undefined ? undefined : { condition: assertion!.actual, isTrue, isAssertThat: true };
}

/** The boolean that a matcher asks for. */
function truthOf(file: SourceFile, expression: Node): boolean | undefined {
  const node = withoutCasts(expression);
  const name = file.calledExportOf(node);
  if (name === 'truthy' || name === 'falsy') return name === 'truthy';
  const [inner] = /^(is|equalTo|not)$/.test(name ?? '') ? (node as Call).arguments : [];
  if (!inner) return undefined;
  const truth = inner.type === 'Literal' && typeof inner.value === 'boolean' ? inner.value : truthOf(file, inner);
  return truth !== undefined && name === 'not' ? !truth : truth;
}

function rewriteOf(file: SourceFile, expression: Node, isNegated: boolean): Rewrite | undefined {
  const node = withoutCasts(expression);
  if (node.type === 'UnaryExpression' && node.operator === '!') return rewriteOf(file, node.argument, !isNegated);
  const rewrite =
    node.type === 'BinaryExpression'
      ? rewriteOfOperator(file, node.operator, node.left, node.right)
      : node.type === 'CallExpression'
        ? rewriteOfCall(file, node)
        : undefined;
  return rewrite && { ...rewrite, isNegated: isNegated !== !!rewrite.isNegated };
}

function rewriteOfOperator(file: SourceFile, operator: string, left: Node, right: Node): Rewrite | undefined {
  if (left.type === 'PrivateIdentifier') return undefined;
  if (operator === 'in') return { actual: right, x: left, to: 'hasProperty(x)' };
  if (operator === 'instanceof') {
    return WRAPPERS.includes(file.globalNameOf(right) ?? '')
      ? undefined
      : { actual: left, x: right, to: 'instanceOf(x)' };
  }
  if (constantOf(file, left) && /Literal$/.test(left.type) && !constantOf(file, right)) {
    return rewriteOfOperator(file, ORDER[operator]?.[1] ?? operator, right, left);
  }
  const order = ORDER[operator];
  if (order) return { actual: left, x: right, to: `${order[0]}(x)`, not: `${OPPOSITES[order[0]]}(x)` };
  const isNegated = operator.startsWith('!');
  if (operator === '==' || operator === '!=') {
    const constant = constantOf(file, right);
    const isNullish = constant && (constant.value ?? null) === null;
    return isNullish ? { actual: left, to: 'nullValue()', not: 'notNullValue()', isNegated } : undefined;
  }
  if (operator !== '===' && operator !== '!==') return undefined;
  const type =
    left.type === 'UnaryExpression' && left.operator === 'typeof' && CLASSES.get(textConstantOf(file, right) ?? '');
  if (type) return { actual: left.argument, to: `instanceOf(${type})`, isNegated };
  const isLength =
    left.type === 'MemberExpression' &&
    !left.optional &&
    keyOf(left) === 'length' &&
    isOptional(file, left.object, ['array', 'string']);
  return isLength
    ? { actual: left.object, x: right, to: 'hasSize(x)', isNegated }
    : { actual: left, x: right, to: 'strictlyEqualTo(x)', isNegated };
}

function rewriteOfCall(file: SourceFile, { callee, arguments: args }: Call): Rewrite | undefined {
  const [x] = args;
  if (args.length !== 1 || x.type === 'SpreadElement' || callee.type !== 'MemberExpression' || callee.optional) {
    return undefined;
  }
  const ofGlobal = GLOBALS.get(file.globalNameOf(callee));
  if (ofGlobal) return { actual: x, to: ofGlobal, not: ofGlobal === 'notANumber()' ? 'not(NaN)' : undefined };
  const actual = callee.object;
  const is = (...kinds: Parameters<typeof isOptional>[2]): boolean => isOptional(file, actual, kinds);
  // A method of a user's own class may have any of these names, and is then the thing under test.
  if (is('object')) return undefined;
  switch (keyOf(callee)) {
    case 'startsWith':
    case 'endsWith':
      return { actual, x, to: `${keyOf(callee)}(x)` };
    case 'includes':
      return {
        actual,
        x,
        to: is('string') ? 'containsString(x)' : is('array') ? 'hasItem(strictlyEqualTo(x))' : 'hasItemOrText(x)',
      };
    case 'test':
      return is('regexp') ? { actual: x, x: actual, to: 'containsPattern(x)' } : undefined;
    case 'has':
      if (is('set')) return { actual, x, to: 'hasItem(sameInstance(x))' };
      return is('map') ? { actual, x, to: 'hasKey(sameInstance(x))' } : undefined;
    default:
      return undefined;
  }
}

function matcherOf(writer: Writer, { x, to, not, isNegated }: Rewrite): string {
  const bindings = new Map(x ? [['x', x]] : []);
  return writer.fillEither(to, not, { bindings, isNegated }).code;
}
