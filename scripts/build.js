// Builds dist/: the code and its declarations, each as ES modules and as CommonJS.
import { rmSync, writeFileSync } from 'node:fs';
import { bundle } from './bundle.js';
import { thirdPartyNotices } from './bundled-packages.js';
import { declare } from './declarations.js';

rmSync('dist', { recursive: true, force: true });
await bundle('dist');
await declare('dist');
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices());
