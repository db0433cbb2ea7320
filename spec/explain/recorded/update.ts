// Records today's outcome for each assertion. To add a case, put its code on a line between blank lines, and run this.
import { writeFileSync } from 'node:fs';
import { FILES, outcomeOf } from './cases.js';

for (const { name, url, cases } of FILES) {
  const outcomes = cases.map(({ code }) => outcomeOf(code));
  const changed = cases.filter(({ outcome }, index) => outcome !== outcomes[index]);
  writeFileSync(url, cases.map(({ code }, index) => `${code}\n${outcomes[index]}\n`).join('\n'));
  console.log(`${name}: ${changed.length} of ${cases.length} changed`);
}
