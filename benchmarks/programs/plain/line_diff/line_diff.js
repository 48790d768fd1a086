// Edits source files at random, diffs them by longest common subsequence and applies the patch again.
const size = Number(process.argv[2]);
let seed = 928;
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

const names = ['count', 'total', 'index', 'user', 'result', 'buffer'];
const makeLine = () => `${'  '.repeat(rand(3))}${pick(names)} = ${pick(names)} + ${rand(20)};`;

function edit(lines) {
    return lines.flatMap(line => {
        const roll = rand(15);
        if (roll === 0) return [];
        if (roll === 1) return [line, makeLine()];
        return roll === 2 ? [line.replaceAll('+', '-')] : [line];
    });
}

function diff(a, b) {
    const table = Array.from({length: a.length + 1}, () => new Array(b.length + 1).fill(0));
    for (let i = a.length - 1; i >= 0; i--) {
        for (let j = b.length - 1; j >= 0; j--) {
            if (a[i] === b[j]) table[i][j] = table[i + 1][j + 1] + 1;
            else table[i][j] = Math.max(table[i + 1][j], table[i][j + 1]);
        }
    }
    const changes = [];
    let i = 0;
    let j = 0;
    while (i < a.length || j < b.length) {
        if (i < a.length && j < b.length && a[i] === b[j]) {
            changes.push({sign: ' ', text: a[i++]});
            j++;
        } else if (j === b.length || (i < a.length && table[i + 1][j] >= table[i][j + 1])) {
            changes.push({sign: '-', text: a[i++]});
        } else {
            changes.push({sign: '+', text: b[j++]});
        }
    }
    return changes;
}

const applyPatch = patch => patch.split('\n').filter(l => !l.startsWith('-')).map(l => l.slice(1)).join('\n');

let added = 0;
let restored = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const before = Array.from({length: 40 + rand(40)}, () => makeLine());
    const after = edit(before);
    const changes = diff(before, after);
    const patch = changes.map(c => c.sign + c.text).join('\n');
    added += changes.filter(c => c.sign === '+').length;
    if (applyPatch(patch) === after.join('\n')) restored++;
    hash = hashText(hash, patch);
}
console.log(`${added} ${restored} ${hash}`);
