// Prints boxed repayment tables for loans, with grouped thousands and padded columns.
const size = Number(process.argv[2]);
let seed = 2741;
function rand(n) {
    seed = (seed * 16807) % 2147483647;
    return seed % n;
}
function hashText(start, text) {
    let h = start;
    for (let i = 0; i < text.length; i++) h = (h * 31 + text.charCodeAt(i)) % 1000000007;
    return h;
}

function money(amount) {
    const parts = amount.toFixed(2).split('.');
    let digits = parts[0];
    let out = '';
    while (digits.length > 3) {
        out = ',' + digits.slice(-3) + out;
        digits = digits.slice(0, -3);
    }
    return '€' + digits + out + '.' + parts[1];
}
function schedule(loan) {
    const rate = loan.percent / 100 / 12;
    const payment = Math.ceil(loan.amount * rate / (1 - Math.pow(1 + rate, -loan.months)));
    let balance = loan.amount;
    const rows = [];
    for (let month = 0; month < loan.months && balance > 0; month++) {
        const interest = balance * rate;
        const extra = month % 12 === 11 ? loan.bonus : 0;
        const paid = Math.min(payment + extra, balance + interest);
        balance = Math.max(0, balance + interest - paid);
        const date = `${2020 + Math.floor(month / 12)}-${`${month % 12 + 1}`.padStart(2, '0')}`;
        rows.push({date, paid, interest, balance});
    }
    return rows;
}
function draw(header, rows) {
    const all = [header].concat(rows);
    const widths = header.map((_, i) => Math.max(...all.map(r => r[i].length)));
    const rule = '─' + widths.map(w => '─'.repeat(w)).join('─┼─') + '─';
    let text = '';
    for (const row of all) {
        const cells = row.map((cell, i) => cell.padStart(widths[i]));
        text += '│' + cells.join(' │ ') + '│\n';
    }
    return rule + '\n' + text + rule;
}

let total = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const loan =
        {amount: 50000 + rand(2000000), percent: 1.137 + rand(60) * 0.1, months: 60 + rand(120), bonus: 900};
    const rows = schedule(loan).map(r => {
        const share = (100 * r.interest / r.paid).toFixed(1) + '%';
        return [r.date, money(r.paid), money(r.interest), share, money(r.balance)];
    });
    const table = draw(['Date', 'Paid', 'Intérêt', 'Share', 'Balance'], rows);
    total += table.length;
    hash = hashText(hash, table.split('\n')[2 + rand(30)]);
}
console.log(`${total} ${hash}`);
