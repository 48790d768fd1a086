// Turns Markdown into HTML with patterns, with a table of contents and unique heading slugs.
const size = Number(process.argv[2]);
let seed = 1375;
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

const words = ['Quick', 'start', 'install', 'the', 'server', 'a<b', 'R&D', 'config', 'with', 'options'];
const phrase = n => Array.from({length: n}, () => pick(words)).join(' ');
function makeSpan() {
    const text = phrase(1 + rand(3));
    return pick([text, text, `**${text}**`, `*${text}*`, '`' + text + '`', `[${text}](/page/${rand(50)})`]);
}
function makeBlock() {
    const roll = rand(5);
    if (roll === 0) return `${'#'.repeat(1 + rand(3))} ${phrase(2)}`;
    if (roll === 1) return Array.from({length: 2 + rand(3)}, () => `- ${makeSpan()}`).join('\n');
    if (roll === 2) return `> ${makeSpan()} ${makeSpan()}`;
    return Array.from({length: 3}, () => `${makeSpan()} ${makeSpan()}`).join('\n');
}

function inline(text) {
    return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
        .replace(/`([^`]+)`/g, '<code>$1</code>')
        .replace(/\*\*(.+?)\*\*/g, '<strong>$1</strong>')
        .replace(/\*(.+?)\*/g, '<em>$1</em>')
        .replace(/\[(.+?)\]\((.+?)\)/g, '<a href="$2">$1</a>');
}

function render(source) {
    const seen = new Map();
    const contents = [];
    const html = source.split('\n\n').map(block => {
        const heading = block.match(/^(#+) (.*)$/);
        if (heading) {
            const base = heading[2].toLowerCase().replace(/[^a-z0-9]+/g, '-');
            const uses = seen.get(base) ?? 0;
            seen.set(base, uses + 1);
            const slug = uses > 0 ? `${base}-${uses}` : base;
            const level = heading[1].length;
            contents.push(`<a href="#${slug}">${inline(heading[2])}</a>`);
            return `<h${level} id="${slug}">${inline(heading[2])}</h${level}>`;
        }
        if (block.startsWith('- ')) {
            return `<ul>${block.split('\n').map(l => `<li>${inline(l.slice(2))}</li>`).join('')}</ul>`;
        }
        if (block.startsWith('> ')) return `<blockquote>${inline(block.slice(2))}</blockquote>`;
        return `<p>${inline(block.replaceAll('\n', ' '))}</p>`;
    });
    return `<nav>${contents.join(' ')}</nav>\n${html.join('\n')}`;
}

let total = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const page = render(Array.from({length: 30}, () => makeBlock()).join('\n\n'));
    total += page.length;
    hash = hashText(hash, page);
}
console.log(`${total} ${hash}`);
