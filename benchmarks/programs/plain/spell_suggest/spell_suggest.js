// Suggests spellings for French and German words by trying every single edit against a dictionary.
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

const syllables = ['é', 'tè', 'ra', 'mü', 'ßen', 'ço', 'li', 'nä', 'por', 'ка', 'de', 'st'];
const letters = 'aeilmnoprstdéèüäßçка'.split('');
const makeWord = () => Array.from({length: 2 + rand(3)}, () => pick(syllables)).join('');
const counts = new Map();
for (let i = 0; i < 6000; i++) {
    const word = makeWord();
    counts.set(word, (counts.get(word) ?? 0) + 1);
}

function edits(word) {
    const out = new Set();
    for (let i = 0; i <= word.length; i++) {
        const left = word.slice(0, i);
        const right = word.slice(i);
        if (right !== '') out.add(left + right.slice(1));
        if (right.length > 1) out.add(left + right.charAt(1) + right.charAt(0) + right.slice(2));
        for (const c of letters) {
            if (right !== '') out.add(left + c + right.slice(1));
            out.add(left + c + right);
        }
    }
    out.delete(word);
    return [...out];
}
function suggest(word) {
    const lower = word.toLowerCase();
    if (counts.has(lower)) return [lower];
    return edits(lower).filter(w => counts.has(w))
        .sort((a, b) => {
            const gap = counts.get(b) - counts.get(a);
            return gap !== 0 ? gap : a < b ? -1 : 1;
        })
        .slice(0, 3);
}

let found = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const word = makeWord();
    const at = rand(word.length);
    const best = suggest(word.slice(0, at) + pick(letters) + word.slice(at + rand(2)));
    found += best.length;
    hash = hashText(hash, best.join(','));
}
console.log(`${found} ${hash}`);
