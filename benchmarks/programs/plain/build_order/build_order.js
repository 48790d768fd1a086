// Sorts build tasks topologically, finds the critical path and lists what a change makes stale.
const size = Number(process.argv[2]);
let seed = 1163;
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

function makeTasks(count) {
    const tasks = [];
    for (let i = 0; i < count; i++) {
        const needs = Array.from({length: i === 0 ? 0 : rand(4)}, () => pick(tasks).name);
        const name = `${pick(['lib', 'app', 'test', 'docs'])}/part${i}`;
        tasks.push({name, needs: [...new Set(needs)], seconds: 1 + rand(60)});
    }
    return tasks.sort((a, b) => a.seconds - b.seconds);
}

function usersOf(tasks) {
    const users = new Map();
    for (const task of tasks) users.set(task.name, []);
    for (const task of tasks) {
        for (const need of task.needs) users.get(need).push(task);
    }
    return users;
}

function order(tasks, users) {
    const waiting = new Map();
    for (const task of tasks) waiting.set(task.name, task.needs.length);
    const ready = tasks.filter(t => t.needs.length === 0);
    const sorted = [];
    while (ready.length > 0) {
        const task = ready.shift();
        sorted.push(task);
        for (const user of users.get(task.name)) {
            waiting.set(user.name, waiting.get(user.name) - 1);
            if (waiting.get(user.name) === 0) ready.push(user);
        }
    }
    if (sorted.length < tasks.length) throw new Error('the tasks have a cycle');
    return sorted;
}

function criticalPath(sorted) {
    const finish = new Map();
    for (const task of sorted) {
        const start = Math.max(0, ...task.needs.map(n => finish.get(n)));
        finish.set(task.name, start + task.seconds);
    }
    return Math.max(...finish.values());
}

function markStale(users, name, stale) {
    if (stale.has(name)) return;
    stale.add(name);
    for (const user of users.get(name)) markStale(users, user.name, stale);
}

let seconds = 0;
let rebuilt = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const tasks = makeTasks(300);
    const users = usersOf(tasks);
    const sorted = order(tasks, users);
    seconds += criticalPath(sorted);
    const stale = new Set();
    for (let i = 0; i < 10; i++) markStale(users, pick(tasks).name, stale);
    rebuilt += stale.size;
    hash = hashText(hash, sorted.filter(t => stale.has(t.name)).map(t => t.name).join(' '));
}
console.log(`${seconds} ${rebuilt} ${hash}`);
