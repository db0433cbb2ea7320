// Prints the tables of docs/performance.md. Arguments choose rows by a part of their names: `node run.js order import`.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { EXPLAINING, timeToExplain } from './explaining.js';
import { GROWTH } from './growth.js';
import { measureLinting } from './linting.js';
import { measureEveryday, measurePrivateFields, measureSnapshots, measureSpeed } from './speed.js';

const LIBRARIES = ['charmest', 'node:assert', 'Chai', 'Jest', 'Earl', 'hamjest'];

const filters = process.argv.slice(2);
const isChosen = (name) => filters.length === 0 || filters.some((filter) => name.includes(filter));
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const printHead = (...cells) => [cells, cells.map(() => '---')].forEach((row) => printRow(...row));
const round = (number) => Number(number.toPrecision(3)).toLocaleString('en');

function duration(milliseconds) {
  if (milliseconds < 0.001) return `${round(milliseconds * 1e6)} ns`;
  return milliseconds < 1 ? `${round(milliseconds * 1000)} µs` : `${round(milliseconds)} ms`;
}

function printSpeed(results, libraries = LIBRARIES) {
  const [notes, leads] = [[], []];
  for (const { name, times, unfit, yardsticks, rival } of results) {
    if (leads.length === 0) printHead('Work', ...libraries, 'Lead');
    const peers = Object.keys(times).filter((library) => !['charmest', ...unfit, ...yardsticks].includes(library));
    const fastest = rival ?? peers.sort((a, b) => times[a] - times[b])[0];
    const lead = times[fastest] / times.charmest;
    leads.push(lead);
    if (!libraries.includes(fastest)) notes.push(`${name}: ${fastest} takes ${duration(times[fastest])}.`);
    if (unfit.length > 0) notes.push('† The message leaves the change out, so it does not count.');
    const cells = libraries.map((library) =>
      library in times ? duration(times[library]) + (unfit.includes(library) ? ' †' : '') : '–',
    );
    printRow(name, ...cells, `${round(lead)}x ${fastest}`);
    for (const other of yardsticks) {
      notes.push(
        `${name}: ${other} takes ${duration(times[other])}, ${round(times[other] / times.charmest)}x charmest's time.`,
      );
    }
  }
  if (leads.length > 0) console.log(['', ...notes, summaryOf(leads), ''].join('\n'));
  return leads;
}

function summaryOf(leads) {
  const mean = Math.exp(leads.reduce((sum, lead) => sum + Math.log(lead), 0) / leads.length);
  return `Ahead on ${leads.filter((lead) => lead > 1).length} of ${leads.length}; the geometric mean of the leads is ${round(mean)}x.`;
}

function printPrivateFields() {
  printHead('Work', 'charmest', 'node:assert, on the values');
  for (const { name, times } of measurePrivateFields()) printRow(name, ...Object.values(times).map(duration));
  console.log();
}

function printExplaining() {
  printHead('Failing on', 'Time');
  for (const name of Object.keys(EXPLAINING)) printRow(name, duration(timeToExplain(name)));
  console.log();
}

function printGrowth() {
  printHead('Work', '5,000 items', '50,000 items', 'Growth');
  for (const name of Object.keys(GROWTH)) {
    const [small, large] = JSON.parse(
      execFileSync(process.execPath, ['--max-old-space-size=1024', pathOf('growth.js'), name]),
    );
    printRow(name, duration(small), duration(large), `${round(large / small)}x`);
  }
}

function printLinting() {
  console.log();
  printHead('10,000 lines', '`recommended`', '`migrate`');
  for (const { name, times } of measureLinting()) {
    printRow(name, ...times.map(([bare, time]) => `${duration(time)}, ${round(time / bare)}x`));
  }
}

function printBundleSizes() {
  console.log();
  for (const names of ['{ assertThat, startsWith }', '*']) {
    const stdin = { contents: `export ${names} from 'charmest';`, resolveDir: pathOf('../..') };
    const [{ contents }] = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      tsconfigRaw: {},
    }).outputFiles;
    console.log(
      `A bundle of ${names}: ${round(contents.length / 1000)} kB minified, ${round(gzipSync(contents).length / 1000)} kB gzipped.`,
    );
  }
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
const leads = [...printSpeed(measureSpeed(isChosen)), ...printSpeed(measureEveryday(isChosen))];
if (leads.length > 0) console.log(`Both tables: ${summaryOf(leads)}\n`);
if (isChosen('private fields')) printPrivateFields();
if (isChosen('snapshots')) printSpeed(await measureSnapshots(), ['charmest', 'Jest', 'Vitest']);
if (isChosen('explaining')) printExplaining();
if (isChosen('growth')) printGrowth();
if (isChosen('linting')) printLinting();
if (isChosen('bundle')) printBundleSizes();
