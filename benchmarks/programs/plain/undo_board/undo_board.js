// Edits a kanban board with undo and redo by deep copies, skipping edits that change nothing.
const {isDeepStrictEqual} = require('util');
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

const people = ['Zoë', 'Raúl', 'Ann', 'Björn'];
const labels = ['bug', 'ui', 'docs', 'urgent'];
let board = {title: 'Sprint', columns: ['todo', 'doing', 'review', 'done'].map(name => ({
    name,
    limit: 8,
    cards: Array.from({length: 5}, () =>
        ({id: rand(999), meta: {owner: pick(people), hours: 1.5}, tags: []})),
}))};
const undo = [];
let redo = [];

function edit(next) {
    const column = pick(next.columns);
    if (column.cards.length === 0) throw new Error(`empty ${column.name}`);
    const card = pick(column.cards);
    const roll = rand(4);
    if (roll === 0) {
        const target = pick(next.columns);
        if (target.cards.length >= target.limit) throw new Error('full');
        target.cards.unshift(column.cards.pop());
    } else if (roll === 1) card.meta.owner = pick(people);
    else if (roll === 2) card.meta.hours += rand(3) * 0.25;
    else {
        const tag = pick(labels);
        card.tags = card.tags.includes(tag) ? card.tags.filter(t => t !== tag) : card.tags.concat([tag]);
    }
}

let same = 0;
let hash = 0;
for (let step = 0; step < size; step++) {
    const roll = rand(10);
    if (roll === 0 && undo.length > 0) {
        redo.push(board);
        board = undo.pop();
    } else if (roll === 1 && redo.length > 0) {
        undo.push(board);
        board = redo.pop();
    } else {
        try {
            const next = structuredClone(board);
            edit(next);
            if (isDeepStrictEqual(next, board)) { same++; continue; }
            undo.push(board);
            if (undo.length > 50) undo.shift();
            redo = [];
            board = next;
        } catch (error) {
            hash = hashText(hash, error.message);
        }
    }
}
for (const column of board.columns) {
    for (const c of column.cards) {
        hash = hashText(hash, c.id + c.meta.owner + c.meta.hours.toFixed(2) + c.tags.join(''));
    }
}
console.log(`${same} ${hash}`);
