// Finds the maximal cliques of friendship graphs, then peels each graph to its core, using sets of names.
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

function makeGraph(n) {
    const names = Array.from({length: n}, (_, i) => `user${i}`);
    const graph = {};
    for (const name of names) graph[name] = new Set();
    for (let i = 0; i < n * 8; i++) {
        const a = pick(names);
        const b = pick(names);
        if (a === b) continue;
        graph[a].add(b);
        graph[b].add(a);
    }
    return graph;
}
function expand(graph, clique, open, closed, report) {
    if (open.length === 0 && closed.length === 0) report(clique);
    while (open.length > 0) {
        const v = open.shift();
        const near = u => graph[v].has(u);
        expand(graph, clique.concat([v]), open.filter(near), closed.filter(near), report);
        closed = closed.concat([v]);
    }
}
function peel(graph) {
    const left = new Set(Object.keys(graph));
    let core = 0;
    while (left.size > 0) {
        const weak = [...left].filter(name => graph[name].size <= core);
        if (weak.length === 0) core++;
        for (const name of weak) {
            for (const other of graph[name]) graph[other].delete(name);
            left.delete(name);
        }
    }
    return core;
}

let total = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const graph = makeGraph(50);
    const found = [];
    expand(graph, [], Object.keys(graph), [], c => { found.push(c.slice().sort().join('+')); });
    const best = found.sort((a, b) => a.length !== b.length ? b.length - a.length : a < b ? -1 : 1);
    total += found.length;
    hash = hashText(hash, best.slice(0, 3).join(' ') + peel(graph));
}
console.log(`${total} ${hash}`);
