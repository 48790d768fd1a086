// Models a stock exchange: matches limit orders, cancels some, and keeps moving averages and candles.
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

const symbols = ['ACME', 'BOLT', 'CRUX', 'DYNA'];
const books = {};
for (const symbol of symbols) books[symbol] = {bids: [], asks: [], last: 100, window: [], trades: []};
const cash = {};

function trade(book, buyer, seller, price, count) {
    cash[buyer] = (cash[buyer] ?? 0) - price * count;
    cash[seller] = (cash[seller] ?? 0) + price * count;
    book.last = price;
    book.window = book.window.concat([price]).slice(-20);
    book.trades.unshift({price, count});
}
function submit(book, order) {
    const other = order.buy ? book.asks : book.bids;
    while (order.count > 0 && other.length > 0) {
        const top = other[0];
        if (order.buy ? top.price > order.price : top.price < order.price) break;
        const count = Math.min(top.count, order.count);
        trade(book, order.buy ? order.who : top.who, order.buy ? top.who : order.who, top.price, count);
        top.count -= count;
        order.count -= count;
        if (top.count === 0) other.shift();
    }
    if (order.count === 0) return;
    if (order.buy) book.bids = book.bids.concat([order]).sort((a, b) => b.price - a.price).slice(0, 40);
    else book.asks = book.asks.concat([order]).sort((a, b) => a.price - b.price).slice(0, 40);
}
function candle(book) {
    const prices = book.trades.map(t => t.price);
    if (prices.length === 0) return '-';
    const volume = book.trades.reduce((sum, t) => sum + t.count, 0);
    const mean = book.window.reduce((sum, p) => sum + p, 0) / book.window.length;
    const figures = [Math.min(...prices), Math.max(...prices), book.last, mean];
    book.trades = [];
    return figures.map(x => x.toFixed(3).padStart(9)).join('') + ` ${volume}`;
}

let hash = 0;
for (let round = 0; round < size; round++) {
    for (let i = 0; i < 300; i++) {
        const book = books[pick(symbols)];
        const who = `trader${rand(40)}`;
        if (rand(10) === 0) {
            book.bids = book.bids.filter(o => o.who !== who);
            book.asks = book.asks.filter(o => o.who !== who);
        } else {
            const price = 100 + (rand(81) - 40) * 0.05;
            submit(book, {who, buy: rand(2) === 0, price, count: 1 + rand(90)});
        }
    }
    for (const symbol of symbols) hash = hashText(hash, candle(books[symbol]));
}
console.log(`${Math.max(...Object.values(cash)).toFixed(2)} ${hash}`);
