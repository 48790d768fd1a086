// Tokenizes C-like source character by character, then minifies it and counts the kinds of token.
const size = Number(process.argv[2]);
let seed = 1166;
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

const names = ['count', 'next_item', 'buffer2', 'limit', 'x', 'userName'];
const keywords = new Set(['if', 'while', 'return', 'int']);
const pairs = ['==', '<=', '+=', '&&', '++'];
function makeStatement() {
    switch (rand(5)) {
        case 0: return `int ${pick(names)} = ${rand(5000)}; // set it up`;
        case 1: return `if (${pick(names)} <= ${rand(90)} && ${pick(names)} == 0) return ${pick(names)};`;
        case 2: return `log("value \\"${pick(names)}\\" is bad", ${rand(9)}.5);`;
        case 3: return `/* step ${rand(20)} */ ${pick(names)} += ${pick(names)}[${rand(8)}];`;
        default: return `while (${pick(names)} < limit) { ${pick(names)}++; }`;
    }
}

const isDigit = c => c >= '0' && c <= '9';
const isLetter = c => (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c === '_';

function tokenize(source) {
    const tokens = [];
    let at = 0;
    let line = 1;
    const skipWhile = test => {
        while (at < source.length && test(source.charAt(at))) at++;
    };
    const emit = (kind, start) => tokens.push({kind, text: source.slice(start, at), line});
    while (at < source.length) {
        const start = at;
        const c = source.charAt(at);
        const two = source.slice(at, at + 2);
        if (c === ' ' || c === '\n') {
            if (c === '\n') line++;
            at++;
        } else if (two === '//') {
            skipWhile(d => d !== '\n');
        } else if (two === '/*') {
            at = source.indexOf('*/', at) + 2;
        } else if (isDigit(c)) {
            skipWhile(d => isDigit(d) || d === '.');
            emit('number', start);
        } else if (isLetter(c)) {
            skipWhile(d => isLetter(d) || isDigit(d));
            emit(keywords.has(source.slice(start, at)) ? 'keyword' : 'name', start);
        } else if (c === '"') {
            at++;
            while (source.charAt(at) !== '"') at += source.charAt(at) === '\\' ? 2 : 1;
            at++;
            emit('string', start);
        } else {
            at += pairs.includes(two) ? 2 : 1;
            emit('symbol', start);
        }
    }
    return tokens;
}

function minify(tokens) {
    const short = new Map();
    let out = '';
    let afterWord = false;
    for (const token of tokens) {
        if (token.kind === 'name' && !short.has(token.text)) short.set(token.text, `v${short.size}`);
        const word = token.kind !== 'symbol' && token.kind !== 'string';
        out += (word && afterWord ? ' ' : '') + (short.get(token.text) ?? token.text);
        afterWord = word;
    }
    return out;
}

const counts = {keyword: 0, name: 0, number: 0, string: 0, symbol: 0};
let hash = 0;
for (let round = 0; round < size; round++) {
    const tokens = tokenize(Array.from({length: 60}, () => makeStatement()).join('\n'));
    for (const token of tokens) counts[token.kind]++;
    hash = hashText(hash + tokens.at(-1).line, minify(tokens));
}
console.log(`${Object.values(counts).join(' ')} ${hash}`);
