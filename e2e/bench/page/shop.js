/** A made-up shop of about this many triples, as Turtle. An order has four facts. */
export function shop(triples) {
  const orders = triples / 4.4;
  const lines = ['@prefix : <urn:tercet:> .'];
  for (let i = 0; i < orders; i++) {
    const [customer, product] = [
      (i * 7919) % Math.floor(orders / 10),
      (i * 104729) % Math.floor(orders / 10),
    ];
    lines.push(`:order${i} a :Order ; :customer :customer${customer} ; :product :product${product} ;`);
    lines.push(`  :total ${(i * 7907) % 100_003} .`);
    if (i >= orders / 10) continue;
    lines.push(`:customer${i} :name "Customer ${i}" ; :city :city${i % 200} .`);
    lines.push(`:product${i} :name "Product ${i}" ; :aisle :aisle${i % 50} .`);
  }
  return lines.join('\n');
}
