// Joins orders with customers and products, and writes an invoice for each customer.
const size = Number(process.argv[2]);
let seed = 1276;
function rand(n) {
    seed = (seed * 16807) % 2147483647;
    return seed % n;
}
const pick = items => items[rand(items.length)];
function hashText(start, text) {
    let h = start;
    for (let i = 0; i < text.length; i++) h = (h * 31 + text.charCodeAt(i)) % 1000000007;
    return h;
}

const money = cents => `${Math.floor(cents / 100)}.${String(cents % 100).padStart(2, '0')}`;
const makeOrder = () => ({buyer: rand(44), sku: `P-${rand(64)}`, quantity: 1 + rand(5)});
function makeCustomer(id) {
    const customer = {id, name: `${pick(['Ada', 'Ben', 'Cy', 'Di'])} ${pick(['Fox', 'Lee', 'Roy'])}`};
    if (rand(3) > 0) customer.address = {city: pick(['Oslo', 'Lima', 'Pune', 'Kobe'])};
    if (rand(4) === 0) customer.discount = 5 + rand(20);
    return customer;
}

function leftJoin(left, right, leftKey, rightKey) {
    const index = new Map(right.map(row => [row[rightKey], row]));
    return left.map(row => ({...index.get(row[leftKey]), ...row}));
}

function invoice(customer, lines, total) {
    const rows = lines.map(l => `  ${l.title.padEnd(14)} ${l.quantity} x ${money(l.cents)}\n`).join('');
    const discount = 'discount' in customer ? `Discount: ${customer.discount}%\n` : '';
    const head = `Invoice for ${customer.name}, ${customer.address?.city ?? 'no address'}\n`;
    return `${head}${rows}${discount}Due: ${money(total)}\n`;
}

const products = Array.from({length: 60}, (_, i) => ({
    sku: `P-${i}`,
    title: `${pick(['Red', 'Large', 'Plain'])} ${pick(['mug', 'lamp', 'chair'])}`,
    cents: 99 + rand(9000),
}));
let due = 0;
let unknown = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const customers = Array.from({length: 40}, (_, i) => makeCustomer(i));
    const orders = Array.from({length: 200}, () => makeOrder());
    const joined = leftJoin(leftJoin(orders, products, 'sku', 'sku'), customers, 'buyer', 'id');
    const valid = joined.filter(row => Object.hasOwn(row, 'title') && Object.hasOwn(row, 'name'));
    unknown += joined.length - valid.length;
    const byBuyer = Map.groupBy(valid, row => row.buyer);
    for (const lines of byBuyer.values()) {
        const gross = lines.map(l => l.cents * l.quantity).reduce((a, b) => a + b, 0);
        const total = gross - Math.floor(gross * (lines[0].discount ?? 0) / 100);
        due += total;
        hash = hashText(hash, invoice(lines[0], lines, total));
    }
}
console.log(`${money(due)} ${unknown} ${hash}`);
