const stats = {closed: 0, rejected: 0, revenue: 0};

function checkStock(item, quantity) {
    // A plain object, since an Error would also pay for a stack trace.
    if (item % 47 === 0) throw {reason: 'out of stock', item};
    return quantity;
}

function linePrice(item, quantity) {
    return checkStock(item, quantity) * (item % 90 + 10);
}

function subtotal(order) {
    let sum = 0;
    for (let line = 1; line <= 3; ++line) sum += linePrice((order * 7 + line * 131) % 10007, line);
    return sum;
}

function checkout(order) {
    try {
        return subtotal(order) + 5;
    } finally {
        stats.closed += 1;
    }
}

const orders = parseInt(process.argv[2]);
for (let order = 0; order < orders; ++order) {
    try {
        stats.revenue = (stats.revenue + checkout(order)) % 1000003;
    } catch (error) {
        stats.rejected = (stats.rejected + error.item + error.reason.length) % 1000003;
    }
}
console.log(`${stats.closed} ${stats.rejected} ${stats.revenue}`);
