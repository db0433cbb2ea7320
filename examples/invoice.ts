import { randomUUID } from 'node:crypto';

export interface Line {
  sku: string;
  price: number;
}

export interface Invoice {
  id: string;
  customer: string;
  due: Date;
  lines: (Line & { createdAt: Date })[];
}

export function createInvoice(customer: string, due: Date, lines: Line[]): Invoice {
  return { id: randomUUID(), customer, due, lines: lines.map((line) => ({ ...line, createdAt: new Date() })) };
}

export function renderInvoice({ lines }: Invoice): string {
  const items = lines.map(({ sku, price }) => `  <li>${sku}: ${price.toFixed(2)}</li>\n`);
  return `<ul>\n${items.join('')}</ul>\n`;
}
