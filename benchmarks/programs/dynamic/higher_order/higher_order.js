// The built-in map, filter and reduce are faster in Node than the same loops written by hand.
const add = (a, b) => a + b;
const scale = (factor, offset, x) => factor * x + offset;
const above = limit => x => x > limit;

function score(numbers, round) {
    const shift = round % 100;
    const factor = round % 7 + 1;
    return numbers
        .map(x => scale(factor, shift, x))
        .filter(x => x % 3 !== 0)
        .map(x => x - shift)
        .filter(above(round % 500))
        .reduce(add, 0);
}

const numbers = [];
for (let i = 0; i < 1000; ++i) numbers.push(i * 37 % 1009);

const rounds = parseInt(process.argv[2]);
let hash = 0;
for (let round = 0; round < rounds; ++round) hash = (hash * 31 + score(numbers, round)) % 1000003;
console.log(`${hash}`);
