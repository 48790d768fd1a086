// Counts brackets and vowels, taking each character with `substr(i, 1)`.
const size = Number(process.argv[2]);
const text = 'call(first, [second, third], {fourth: fifth}); '.repeat(2000);
let total = 0;
for (let round = 0; round < size; ++round) {
  let depth = 0;
  for (let i = 0; i < text.length; ++i) {
    const c = text.substr(i, 1);
    if (c === '(' || c === '[' || c === '{') ++depth;
    else if (c === ')' || c === ']' || c === '}') --depth;
    else if ('aeiou'.includes(c)) total += depth;
  }
}
console.log(String(total));
