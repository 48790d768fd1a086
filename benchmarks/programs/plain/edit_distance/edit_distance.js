// Edit distances, with a `min` of its own that takes any number of arguments.
const size = Number(process.argv[2]);
const min = (first, ...others) => {
  let least = first;
  for (const other of others) if (other < least) least = other;
  return least;
};
const distance = (a, b) => {
  let above = Array.from({length: b.length + 1}, (_, i) => i);
  for (let i = 1; i <= a.length; ++i) {
    const row = [i];
    for (let j = 1; j <= b.length; ++j) {
      const cost = a[i - 1] === b[j - 1] ? 0 : 1;
      row.push(min(above[j] + 1, row[j - 1] + 1, above[j - 1] + cost));
    }
    above = row;
  }
  return above.at(-1);
};
let total = 0;
for (let i = 0; i < size; ++i) total += distance(`${i * 7919}-kitten-`.repeat(8), `sitting:${i * 31}`.repeat(9));
console.log(String(total));
