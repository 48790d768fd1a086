// Takes words off the front of a long text, and keeps a log with the newest entry first.
const size = Number(process.argv[2]);
let text = '';
for (let i = 0; i < 20000; ++i) text += `word${i % 977} `;
let total = 0;
for (let round = 0; round < size; ++round) {
  let rest = text;
  let log = '';
  while (rest.length > 0) {
    const end = rest.indexOf(' ');
    const word = rest.substr(0, end);
    rest = rest.substr(end + 1);
    if (word.endsWith('7')) log = `${word}\n` + log;
    total += word.length;
  }
  total += log.length + log.indexOf('word17');
}
console.log(String(total));
