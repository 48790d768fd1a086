// Merges customer accounts that share an e-mail address, with union-find over the addresses.
const size = Number(process.argv[2]);
let seed = 1487;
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

const people = ['ann', 'bob', 'cho', 'dee', 'eli', 'fay', 'gus'];
const hosts = ['mail.test', 'work.test', 'home.test'];
function makeAddress() {
    const address = `${pick(people)}${rand(40)}@${pick(hosts)}`;
    return rand(6) === 0 ? ` ${address.toUpperCase()} ` : address;
}

function makeSets() {
    const parent = new Map();
    const weight = new Map();
    const find = item => {
        if (!parent.has(item)) {
            parent.set(item, item);
            weight.set(item, 1);
        }
        if (parent.get(item) !== item) parent.set(item, find(parent.get(item)));
        return parent.get(item);
    };
    const union = (a, b) => {
        const x = find(a);
        const y = find(b);
        if (x === y) return;
        const big = weight.get(x) >= weight.get(y) ? x : y;
        const small = big === x ? y : x;
        parent.set(small, big);
        weight.set(big, weight.get(big) + weight.get(small));
    };
    return {find, union};
}

const clean = address => address.trim().toLowerCase();

function mergeAccounts(accounts) {
    const sets = makeSets();
    for (const account of accounts) {
        const emails = account.emails.map(clean);
        for (const email of emails) sets.union(emails[0], email);
    }
    const groups = Map.groupBy(accounts, a => sets.find(clean(a.emails[0])));
    return [...groups.values()].map(group => ({
        id: group[0].id,
        emails: [...new Set(group.flatMap(a => a.emails.map(clean)))].sort(),
        spent: group.map(a => a.spent).reduce((a, b) => a + b, 0),
    }));
}

let customers = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const accounts = Array.from({length: 250}, (_, i) => ({
        id: i,
        emails: Array.from({length: 1 + rand(3)}, () => makeAddress()),
        spent: rand(500),
    }));
    const merged = mergeAccounts(accounts);
    customers += merged.length;
    const top = merged.sort((a, b) => b.spent - a.spent).slice(0, 5);
    hash = hashText(hash, JSON.stringify(top));
}
console.log(`${customers} ${hash}`);
