function countWords(words) {
    const counts = new Map();
    let seed = 1;
    for (let i = 0; i < words; ++i) {
        seed = (seed * 1021 + 12345) % 1000003;
        const word = 'word' + seed % 100000;
        counts.set(word, (counts.get(word) ?? 0) + 1);
    }
    return counts;
}

const counts = countWords(parseInt(process.argv[2]));
let weight = 0;
for (const [word, count] of counts) weight += count * count * word.length;
console.log(`${counts.size} ${weight}`);
