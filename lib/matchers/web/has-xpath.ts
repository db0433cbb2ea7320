import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import type { Apply, Result } from '../../protocol/applicability.js';
import { ContainerMatcher } from '../../protocol/container-matcher.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { misuse, requireString } from '../../protocol/misuse.js';
import { hasMethod, peek } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { textMatcher } from '../text/text-matcher.js';

/** The URI of each prefix in a path, as an object or as a function. */
export type Namespaces = Readonly<Record<string, string>> | ((prefix: string | null) => string | null);

type Text = string | Matcher<string>;

/**
 * Matches a DOM node in which an XPath finds something. If a text or a matcher is given, the string value of the result
 * must match it. It works with any DOM that has `evaluate`, such as a browser's or jsdom's.
 *
 * @example
 * import { JSDOM } from 'jsdom';
 * const { document } = new JSDOM('<ul><li>tea</li><li>milk</li></ul>').window;
 * assertThat(document, hasXPath('//li[2]', 'milk'));
 */
export function hasXPath(
  path: string,
  ...rest: [value?: Text] | [namespaces: Namespaces, value?: Text]
): Matcher<{ readonly nodeType: number }> {
  requireString('hasXPath', path, 'an XPath');
  const [first] = rest;
  const hasNamespaces =
    !isMatcher(first) && (isPlainObject(first) || (typeof first === 'function' && first.length > 0));
  const value = hasNamespaces ? rest.slice(1) : rest;
  refuseExtra('hasXPath', arguments, hasNamespaces ? 3 : 2);
  return new HasXPath(
    path,
    hasNamespaces ? first : undefined,
    value.length > 0 ? textMatcher('hasXPath', value[0]) : undefined,
  );
}

interface XPathResult {
  readonly resultType: number;
  readonly stringValue: string;
  readonly booleanValue: boolean;
  iterateNext(): unknown;
}

interface Evaluator {
  evaluate(path: string, node: object, resolver: unknown, type: number, reuse: null): XPathResult;
}

const [ANY_TYPE, STRING_TYPE, BOOLEAN_TYPE] = [0, 2, 3];

const evaluatorOf = (node: unknown): unknown => peek(node, 'ownerDocument') ?? node;

class HasXPath extends ContainerMatcher<object> {
  constructor(
    private readonly path: string,
    private readonly namespaces: Namespaces | undefined,
    private readonly value: Matcher | undefined,
  ) {
    super((actual) => typeof peek(actual, 'nodeType') === 'number' && hasMethod(evaluatorOf(actual), 'evaluate'));
  }

  protected check(node: object, apply: Apply): Result {
    if (!this.value) return this.evaluate(node, BOOLEAN_TYPE).booleanValue;
    return !this.findsNoNodes(node) && apply(this.value, this.evaluate(node, STRING_TYPE).stringValue, 'result');
  }

  describeTo(description: Description): void {
    description.appendText(`an XML document with XPath ${this.path}`);
    if (this.value) description.appendText(' ').appendDescriptionOf(this.value);
  }

  protected override describeMismatchSafely(node: object, description: Description): void {
    if (!this.value || this.findsNoNodes(node)) {
      description.appendText('xpath returned no results. The node was ').appendValue(node);
    } else {
      description.appendMismatchOf(this.value, this.evaluate(node, STRING_TYPE).stringValue);
    }
  }

  /** An empty result has the string value "", which must not be mistaken for an empty node. */
  private findsNoNodes(node: object): boolean {
    const result = this.evaluate(node, ANY_TYPE);
    return result.resultType > BOOLEAN_TYPE && !result.iterateNext();
  }

  private evaluate(node: object, type: number): XPathResult {
    const { namespaces } = this;
    const lookupNamespaceURI =
      typeof namespaces === 'function' ? namespaces : (prefix: string) => namespaces?.[prefix] ?? null;
    try {
      return (evaluatorOf(node) as Evaluator).evaluate(
        this.path,
        node,
        namespaces ? { lookupNamespaceURI } : null,
        type,
        null,
      );
    } catch (error) {
      const detail = peek(error, 'message');
      throw misuse(
        'hasXPath',
        'an XPath that this DOM can evaluate',
        this.path,
        typeof detail === 'string' ? detail : undefined,
      );
    }
  }
}
