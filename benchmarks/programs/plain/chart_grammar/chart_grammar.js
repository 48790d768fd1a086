// Counts the parses of ambiguous sentences and brackets the likeliest, memoised by string keys.
const size = Number(process.argv[2]);
let seed = 2741;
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

const source = `S -> NP VP 1.0
NP -> Det N 0.53 | NP PP 0.29 | Det AN 0.18
AN -> Adj N 0.7 | Adj AN 0.3
VP -> V NP 0.61 | VP PP 0.39
PP -> P NP 1.0`;
const lexicon = {
    Det: ['the', 'a'], N: ['café', 'dog', 'park', 'telescope'], Adj: ['naïve', 'old'],
    V: ['saw', 'found'], P: ['in', 'with', 'near'],
};
const rules = {};
for (const line of source.split('\n')) {
    const sides = line.split(' -> ');
    rules[sides[0]] = sides[1].split('|').map(alt => {
        const f = alt.trim().split(' ');
        return {left: f[0], right: f[1], p: parseFloat(f[2])};
    });
}
const noun = () => `${pick(lexicon.Det)} ${rand(3) === 0 ? pick(lexicon.Adj) + ' ' : ''}${pick(lexicon.N)}`;

function parse(words) {
    const memo = new Map();
    function span(symbol, from, to) {
        const key = `${symbol}:${from}:${to}`;
        if (memo.has(key)) return memo.get(key);
        let best = {count: 0, p: 0, tree: ''};
        if (symbol in lexicon) {
            if (to === from + 1 && lexicon[symbol].includes(words[from]))
                best = {count: 1, p: 0.5, tree: words[from]};
        } else {
            for (const rule of rules[symbol]) {
                for (let mid = from + 1; mid < to; mid++) {
                    const a = span(rule.left, from, mid);
                    if (a.count === 0) continue;
                    const b = span(rule.right, mid, to);
                    best.count += a.count * b.count;
                    if (rule.p * a.p * b.p <= best.p) continue;
                    best.p = rule.p * a.p * b.p;
                    best.tree = `(${symbol} ${a.tree} ${b.tree})`;
                }
            }
        }
        memo.set(key, best);
        return best;
    }
    return span('S', 0, words.length);
}

let total = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    let sentence = `${noun()} ${pick(lexicon.V)} ${noun()}`;
    for (let n = 3 + rand(7); n > 0; n--) sentence += ` ${pick(lexicon.P)} ${noun()}`;
    const result = parse(sentence.split(' '));
    total += result.count;
    hash = hashText(hash, result.tree);
}
console.log(`${total} ${hash}`);
