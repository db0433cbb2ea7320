import Mocha from 'mocha';

/** These are Mocha's names for its colours, so a user who changes Mocha's colours changes these too. */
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

/** Colours each line separately, because a CI log may not carry a colour across a line break. */
export function paint(style: Style, text: string): string {
  return text.replace(/.+/g, (line) => Mocha.reporters.Base.color(COLOURS[style], line));
}
