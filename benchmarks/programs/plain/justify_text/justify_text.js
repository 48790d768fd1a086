// Wraps paragraphs to several widths, justifies the lines and lays them out in numbered pages.
const size = Number(process.argv[2]);
let seed = 1330;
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

const syllables = ['an', 'ber', 'co', 'di', 'el', 'for', 'gra', 'hu', 'in', 'ly', 'ment', 'o', 'tion'];
const makeWord = () => Array.from({length: 1 + rand(4)}, () => pick(syllables)).join('');
const makeParagraph = () => Array.from({length: 20 + rand(60)}, () => makeWord()).join(' ') + '.';

function wrap(text, width) {
    const lines = [];
    let line = [];
    let used = 0;
    for (const word of text.split(' ')) {
        if (line.length > 0 && used + line.length + word.length > width) {
            lines.push(line);
            line = [];
            used = 0;
        }
        line.push(word);
        used += word.length;
    }
    if (line.length > 0) lines.push(line);
    return lines;
}

function justify(words, width) {
    if (words.length === 1) return words[0].padEnd(width);
    const gaps = words.length - 1;
    const spaces = width - words.map(w => w.length).reduce((a, b) => a + b, 0);
    let out = '';
    for (let i = 0; i < gaps; i++) {
        out += words[i] + ' '.repeat(Math.floor(spaces / gaps) + (i < spaces % gaps ? 1 : 0));
    }
    return out + words.at(-1);
}

function layout(paragraphs, width) {
    const lines = paragraphs.flatMap(text => {
        const wrapped = wrap(text, width);
        const full = wrapped.slice(0, -1).map(words => justify(words, width));
        return full.concat([wrapped.at(-1).join(' '), '']);
    });
    const pages = [];
    for (let at = 0; at < lines.length; at += 24) {
        pages.push(lines.slice(at, at + 24).join('\n') + '\n' + `- ${pages.length + 1} -`.padStart(width));
    }
    return pages;
}

let pageCount = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const paragraphs = Array.from({length: 8}, () => makeParagraph());
    for (const width of [32, 50, 72]) {
        const pages = layout(paragraphs, width);
        pageCount += pages.length;
        hash = hashText(hash, pages.join('\n'));
    }
}
console.log(`${pageCount} ${hash}`);
