import tokenize from 'js-tokens';

export interface Token {
  readonly type: string;
  readonly value: string;
  /** Its index in the source. */
  readonly start: number;
}

/** The tokens of JavaScript source, without white space and comments. */
export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  let start = 0;
  for (const { type, value } of tokenize(source)) {
    if (!/WhiteSpace|LineTerminator|Comment/.test(type)) tokens.push({ type, value, start });
    start += value.length;
  }
  return tokens;
}

/** 1 for a token that opens a bracket, -1 for one that closes it, and else 0. */
export function nestingOf({ type, value }: Pick<Token, 'type' | 'value'>): number {
  if (type === 'TemplateHead' || type === 'TemplateTail') return type === 'TemplateHead' ? 1 : -1;
  return type === 'Punctuator' ? Number('([{'.includes(value)) - Number(')]}'.includes(value)) : 0;
}
