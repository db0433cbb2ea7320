import tokenize from 'js-tokens';

export interface Token {
  readonly type: string;
  readonly value: string;
}

/** The tokens of JavaScript source, without white space and comments. */
export function tokensOf(source: string): Token[] {
  return [...tokenize(source)].filter(({ type }) => !/WhiteSpace|LineTerminator|Comment/.test(type));
}

/** 1 for a token that opens a bracket, -1 for one that closes it, and else 0. */
export function nestingOf({ type, value }: Token): number {
  if (type === 'TemplateHead' || type === 'TemplateTail') return type === 'TemplateHead' ? 1 : -1;
  return type === 'Punctuator' ? Number('([{'.includes(value)) - Number(')]}'.includes(value)) : 0;
}
