// Adds up the columns that a list names, in records of 30 members.
const size = Number(process.argv[2]);
const rows = Array.from({length: 1000}, (_, i) => ({
  id: i % 7, price: i % 8, tax: i % 9, weight: i % 10, width: i % 11,
  height: i % 12, depth: i % 13, stock: i % 14, sold: i % 15, returned: i % 16,
  rating: i % 17, reviews: i % 18, views: i % 19, clicks: i % 20, carts: i % 21,
  margin: i % 22, discount: i % 23, rank: i % 24, age: i % 25, shelf: i % 26,
  aisle: i % 27, batch: i % 28, minimum: i % 29, maximum: i % 30, reorder: i % 31,
  lead_time: i % 32, supplier: i % 33, region: i % 34, season: i % 35, grade: i % 36,
}));
const names = 'stock,grade,price,region,lead_time,clicks,season,margin,id,reorder,rating,shelf'.split(',');
let total = 0;
for (let round = 0; round < size; ++round)
  for (const row of rows)
    for (const name of names) total += row[name];
console.log(String(total));
