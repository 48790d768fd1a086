// Finds word ladders by breadth-first search, with whole paths in the queue and wildcard buckets.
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

const consonants = 'bcdfglmnprst'.split('');
const vowels = 'aeiou'.split('');
function makeWord() {
    let word = pick(vowels);
    word = pick(consonants) + word + pick(consonants);
    return rand(2) === 0 ? word + pick(vowels) + pick(consonants) : pick(consonants) + pick(vowels) + word;
}
const words = [...new Set(Array.from({length: 4000}, () => makeWord()))].sort();
function patterns(word) {
    const out = [];
    for (let i = 0; i < word.length; i++) out.push(word.slice(0, i) + '*' + word.slice(i + 1));
    return out;
}
const buckets = {};
for (const word of words) {
    for (const key of patterns(word)) buckets[key] = (buckets[key] ?? []).concat([word]);
}

function ladder(start, goal) {
    const unseen = new Set(words);
    unseen.delete(start);
    const queue = [[start]];
    while (queue.length > 0) {
        const path = queue.shift();
        const last = path[path.length - 1];
        if (last === goal) return path;
        for (const next of patterns(last).flatMap(key => buckets[key])) {
            if (!unseen.has(next)) continue;
            unseen.delete(next);
            queue.push([...path, next]);
        }
    }
    return [];
}

let steps = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const path = ladder(pick(words), pick(words));
    steps += path.length;
    hash = hashText(hash, path.join('→'));
}
console.log(`${steps} ${hash}`);
