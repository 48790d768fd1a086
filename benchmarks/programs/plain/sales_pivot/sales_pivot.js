// Pivots sales records by two chosen columns and prints aligned tables with totals and shares.
const size = Number(process.argv[2]);
let seed = 1193;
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

const regions = ['North', 'South', 'East', 'West', 'Centre'];
const products = ['Tea', 'Coffee', 'Cocoa', 'Juice', 'Water', 'Milk'];
function makeSale() {
    return {
        region: pick(regions),
        product: pick(products),
        quarter: `Q${1 + rand(4)}`,
        units: 1 + rand(20),
        price: (4 + rand(40)) * 0.25,
    };
}

const sum = values => values.reduce((a, b) => a + b, 0);
const distinct = (rows, field) => [...new Set(rows.map(r => r[field]))].sort();
const measures = {
    revenue: rows => sum(rows.map(r => r.units * r.price)),
    units: rows => sum(rows.map(r => r.units)),
    orders: rows => rows.length,
};

function pivot(rows, down, across, measure) {
    const columns = distinct(rows, across);
    const groups = Map.groupBy(rows, r => r[down]);
    const body = distinct(rows, down).map(label => {
        const cells = Map.groupBy(groups.get(label), r => r[across]);
        const values = columns.map(c => measure(cells.get(c) ?? []));
        return {label, values, total: sum(values)};
    });
    return {columns, body, total: sum(body.map(r => r.total))};
}

function format(table) {
    const rows = [[''].concat(table.columns, ['Total', 'Share'])];
    for (const row of table.body) {
        const share = `${Math.floor(100.0 * row.total / table.total)}%`;
        rows.push([row.label].concat(row.values.map(v => v.toFixed(2)), [row.total.toFixed(2), share]));
    }
    const widths = rows[0].map((_, i) => Math.max(...rows.map(r => r[i].length)));
    return rows.map(r => r.map((cell, i) => cell.padStart(widths[i])).join(' | ')).join('\n');
}

const reports = [
    {down: 'region', across: 'quarter', measure: 'revenue'},
    {down: 'product', across: 'region', measure: 'units'},
    {down: 'quarter', across: 'product', measure: 'orders'},
];
let grand = 0.0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const sales = Array.from({length: 400}, () => makeSale());
    for (const report of reports) {
        const table = pivot(sales, report.down, report.across, measures[report.measure]);
        grand += table.total;
        hash = hashText(hash, format(table));
    }
}
console.log(`${grand.toFixed(2)} ${hash}`);
