// Recalculates a spreadsheet with references, ranges and functions after each of several edits.
const size = Number(process.argv[2]);
let seed = 1505;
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

const letters = 'ABCDEF'.split('');
const height = 25;
const refAbove = row => `${pick(letters)}${1 + rand(row - 1)}`;
function makeCell(row) {
    const roll = row < 3 ? 0 : rand(6);
    if (roll < 2) return `${rand(100)}`;
    if (roll === 2) return pick(['note', '', `${rand(9)}`]);
    if (roll === 3) return `=${refAbove(row)}${pick(['+', '-', '*'])}${refAbove(row)}`;
    return `=${pick(['SUM', 'MAX', 'COUNT'])}(${pick(['A', 'B'])}${Math.max(1, row - 4)}:D${row - 1})`;
}

const functions = {
    SUM: values => values.reduce((a, b) => a + b, 0) % 10000,
    MAX: values => Math.max(0, ...values),
    COUNT: values => values.length,
};
const operators = {'+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b % 1000};
const isNumber = value => typeof value === 'number';

function expand(from, to) {
    const columns = letters.slice(letters.indexOf(from.charAt(0)), letters.indexOf(to.charAt(0)) + 1);
    const names = [];
    for (let row = Number(from.slice(1)); row <= Number(to.slice(1)); row++) {
        for (const column of columns) names.push(column + row);
    }
    return names;
}

function valueOf(sheet, name) {
    if (!sheet.cache.has(name)) sheet.cache.set(name, evaluate(sheet, sheet.cells[name] ?? ''));
    return sheet.cache.get(name);
}

function evaluate(sheet, text) {
    if (!text.startsWith('=')) return /^\d+$/.test(text) ? Number(text) : text;
    const call = text.match(/^=(\w+)\((\w+):(\w+)\)$/);
    if (call) {
        const fn = functions[call[1]];
        return fn(expand(call[2], call[3]).map(name => valueOf(sheet, name)).filter(isNumber));
    }
    const m = text.match(/^=(\w+)([-+*])(\w+)$/);
    const left = valueOf(sheet, m[1]);
    const right = valueOf(sheet, m[3]);
    return isNumber(left) && isNumber(right) ? operators[m[2]](left, right) : '#VALUE!';
}

let errors = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const cells = {};
    for (let row = 1; row <= height; row++) {
        for (const column of letters) cells[column + row] = makeCell(row);
    }
    for (let edit = 0; edit < 4; edit++) {
        cells[refAbove(height)] = `${rand(100)}`;
        const sheet = {cells, cache: new Map()};
        const values = Object.keys(cells).map(name => valueOf(sheet, name));
        errors += values.filter(v => v === '#VALUE!').length;
        hash = hashText(hash, values.join(','));
    }
}
console.log(`${errors} ${hash}`);
