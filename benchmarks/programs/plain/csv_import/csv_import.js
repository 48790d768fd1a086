// Parses quoted CSV by hand and converts its columns as a hand-parsed INI file describes them.
const size = Number(process.argv[2]);
let seed = 1094;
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

const settings = `; how to import
[id]
type = int
[name]
type = text
rename = customer
[balance]
type = int
fallback = 0 ; when it is empty
[active]
type = flag
[tags]
type = list
separator = |`;
function makeRow(id) {
    const name = pick(['Ann Lee', '"Roy, Ben"', '"Cy ""Ace"" Fox"', ' Di Wu ', '"Two\nlines"']);
    const tags = Array.from({length: 1 + rand(3)}, () => pick(['new', 'vip', 'late'])).join('|');
    return [id, name, rand(8) === 0 ? '' : rand(9000), pick(['yes', 'no', 'YES']), tags].join(',');
}

function parseIni(text) {
    const sections = {};
    let current = {};
    for (const line of text.split('\n').map(l => l.split(';')[0].trim()).filter(l => l !== '')) {
        if (line.startsWith('[')) {
            current = {};
            sections[line.slice(1, -1)] = current;
        } else {
            const at = line.indexOf('=');
            current[line.slice(0, at).trim()] = line.slice(at + 1).trim();
        }
    }
    return sections;
}

function parseCsv(text) {
    const rows = [];
    let row = [];
    let field = '';
    let quoted = false;
    for (let i = 0; i < text.length; i++) {
        const c = text.charAt(i);
        if (quoted && c === '"' && text.charAt(i + 1) === '"') {
            field += c;
            i++;
        } else if (c === '"') {
            quoted = !quoted;
        } else if (!quoted && (c === ',' || c === '\n')) {
            row.push(field);
            field = '';
            if (c === '\n') {
                rows.push(row);
                row = [];
            }
        } else {
            field += c;
        }
    }
    return rows;
}

function convert(text, rule) {
    if (rule.type === 'int') return Number(text || rule.fallback);
    if (rule.type === 'flag') return text.toLowerCase() === 'yes';
    return rule.type === 'list' ? text.split(rule.separator) : text.trim();
}

let balance = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const rules = parseIni(settings);
    const body = Array.from({length: 100}, (_, i) => makeRow(i)).join('\n');
    const rows = parseCsv(`id,name,balance,active,tags\n${body}\n`);
    const records = rows.slice(1).map(row => {
        const record = {};
        for (const [i, column] of rows[0].entries()) {
            record[rules[column].rename ?? column] = convert(row[i], rules[column]);
        }
        return record;
    });
    balance += records.filter(r => r.active).map(r => r.balance).reduce((a, b) => a + b, 0);
    hash = hashText(hash, JSON.stringify(records.filter(r => r.tags.includes('vip'))));
}
console.log(`${balance} ${hash}`);
