// Cleans messy contacts with patterns, folds accents, and sorts them into an indexed phone book.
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

const firsts = ['josé', 'ANNA', 'Éloïse', 'jürgen', 'mary-jane', 'Søren', 'li', 'Tom'];
const lasts = ['müller', "o'neil", 'GARCÍA', 'van der berg', 'Nuñez', 'smith', 'Åberg', 'dubois'];
const accents = {'é': 'e', 'ï': 'i', 'ü': 'u', 'ø': 'o', 'í': 'i', 'ñ': 'n', 'å': 'a'};
function makeLine() {
    const first = pick(firsts);
    const last = pick(lasts) + (rand(2) === 0 ? '-' + pick(lasts) : '');
    const name = rand(2) === 0 ? `${last},  ${first}` : ` ${pick(['Dr. ', 'mrs ', ''])}${first}   ${last}`;
    const phone = `${pick(['+1 ', '', '1-'])}(${200 + rand(700)}) ${rand(1100)}.${1000 + rand(9000)}`;
    return `${name} ; ${phone};box${rand(500)}${pick(['@', ' at '])}Example.COM `;
}
const fold = s => s.toLowerCase().replace(/[^ -~]/g, c => accents[c] ?? '?');
const title = s => s.toLowerCase().replace(/(^|[ '-])(.)/g, (_, a, b) => a + b.toUpperCase());
const compare = (a, b) => a < b ? -1 : a > b ? 1 : 0;

function clean(line) {
    const fields = line.trim().split(/\s*;\s*/);
    const name = fields[0].replace(/\s+/g, ' ')
        .replace(/^(dr|mrs?)\.? /i, '')
        .replace(/^(.+), (.+)$/, '$2 $1');
    const digits = fields[1].replace(/\D/g, '');
    const phone = digits.match(/^1?(\d{3})(\d{3})(\d{4})$/);
    if (!phone) throw new Error(`bad phone ${digits}`);
    const space = name.indexOf(' ');
    return {
        first: title(name.slice(0, space)),
        last: title(name.slice(space + 1)),
        phone: phone.slice(1).join('-'),
        mail: fields[2].replaceAll(' at ', '@').toLowerCase(),
    };
}

let bad = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const people = [];
    for (let i = 0; i < 150; i++) {
        try { people.push(clean(makeLine())); } catch (error) { bad++; }
    }
    people.sort((a, b) => {
        const byLast = compare(fold(a.last), fold(b.last));
        return byLast !== 0 ? byLast : compare(fold(a.first), fold(b.first));
    });
    const lines = people.map(p => `${p.last}, ${p.first}`.padEnd(40, '·') + p.phone + ' ' + p.mail);
    for (let i = round % 10; i < lines.length; i += 10) hash = hashText(hash, lines[i]);
}
console.log(`${bad} ${hash}`);
