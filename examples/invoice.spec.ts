// To record the files in golden/ again, run this spec with UPDATE_SNAPSHOTS=1.
import { assertThat } from 'charmest';
import { matchesSnapshot } from 'charmest/node';
import { createInvoice, renderInvoice } from './invoice.js';

describe('an invoice', () => {
  const invoice = createInvoice('jo', new Date('2027-01-31'), [
    { sku: 'tea', price: 4.5 },
    { sku: 'cup', price: 12 },
  ]);

  it('has the data of its snapshot, apart from its id and its times', () => {
    assertThat(invoice, matchesSnapshot('golden/invoice.json').ignoring('id', '**.createdAt'));
  });

  it('is rendered as its snapshot', () => {
    assertThat(renderInvoice(invoice), matchesSnapshot('golden/invoice.html'));
  });
});
