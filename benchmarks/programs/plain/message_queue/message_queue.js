// Passes JSON messages through a queue with retries, an LRU cache of profiles and a window of seen ids.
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

const cities = ['Zürich', 'São Paulo', '東京', 'Oslo', 'Kraków'];
const cache = new Map();
let misses = 0;
function profile(user) {
    let text = cache.get(user) ?? '';
    if (text === '') {
        misses++;
        text = JSON.stringify({user, city: pick(cities), limits: {daily: 200 + rand(900)}});
    }
    cache.delete(user);
    cache.set(user, text);
    if (cache.size > 200) cache.delete(cache.keys().next().value);
    return JSON.parse(text);
}
function makeMessage(id) {
    const items = Array.from({length: 1 + rand(4)}, () => ({sku: `S-${rand(99)}`, price: rand(200) + 0.25}));
    let text = JSON.stringify({id: `m${id}`, user: `u${rand(300)}`, tries: 0, note: 'say "hé"', items});
    return rand(25) === 0 ? text.slice(0, -4) : text;
}

const queue = [];
const seen = new Set();
const recent = [];
const totals = {};
let broken = 0;
function handle(message) {
    if (seen.has(message.id)) return;
    const who = profile(message.user);
    const cost = message.items.reduce((sum, item) => sum + item.price, 0);
    if (cost > who.limits.daily) {
        message.tries++;
        if (message.tries < 3) queue.push(JSON.stringify(message));
        return;
    }
    totals[who.city] = (totals[who.city] ?? 0) + cost;
    seen.add(message.id);
    recent.push(message.id);
    if (recent.length > 500) seen.delete(recent.shift());
}

for (let round = 0; round < size; round++) {
    for (let i = 0; i < 100; i++) queue.push(makeMessage(round * 100 + rand(400)));
    while (queue.length > 0) {
        try {
            handle(JSON.parse(queue.shift()));
        } catch (error) {
            broken++;
        }
    }
}
const report = Object.keys(totals).sort().map(city => `${city}=${totals[city].toFixed(2)}`).join(';');
console.log(`${misses} ${broken} ${hashText(0, report)}`);
