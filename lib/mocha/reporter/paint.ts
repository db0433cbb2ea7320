import Mocha from 'mocha';

/** The colours are Mocha's, by its names for them, so a user who changes those changes these. */
const COLOURS = {
  expected: 'diff added',
  actual: 'diff removed',
  expectedChange: 'diff added inline',
  actualChange: 'diff removed inline',
  failure: 'fail',
  hint: 'pending',
  faint: 'diff gutter',
};

export type Style = keyof typeof COLOURS;

/** Each line is coloured by itself, since a CI log may not carry a colour over a line break. */
export function paint(style: Style, text: string): string {
  return text.replace(/.+/g, (line) => Mocha.reporters.Base.color(COLOURS[style], line));
}
