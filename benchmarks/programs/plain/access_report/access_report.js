// Parses web server logs and reports each route's traffic, errors and slow requests, and the visits.
const size = Number(process.argv[2]);
let seed = 1389;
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

const routes = ['/users', '/orders', '/search', '/cart', '/items', '/login'];
const two = n => String(n).padStart(2, '0');
function makeLine(minute) {
    if (rand(40) === 0) return '-- connection reset --';
    const time = `${two(Math.floor(minute / 60))}:${two(minute % 60)}`;
    const path = pick(routes) + (rand(2) === 0 ? `/${rand(900)}` : '') + (rand(4) === 0 ? '?page=2' : '');
    const status = pick([200, 200, 200, 200, 304, 404, 500]);
    const ip = `10.0.${rand(4)}.${rand(12)}`;
    return `${ip} [${time}] "${pick(['GET', 'GET', 'POST'])} ${path}" ${status} ${rand(800)}ms`;
}

function parseLine(line) {
    const m = line.match(/^(\S+) \[(\d+):(\d+)\] "(\w+) (\S+)" (\d+) (\d+)ms$/);
    if (!m) return null;
    return {
        ip: m[1],
        minute: Number(m[2]) * 60 + Number(m[3]),
        route: `${m[4]} ${m[5].split('?')[0].replace(/\d+/g, ':id')}`,
        status: Number(m[6]),
        millis: Number(m[7]),
    };
}

function summarise(entries) {
    const rows = [];
    const byRoute = Map.groupBy(entries, e => e.route);
    for (const [route, hits] of byRoute) {
        const times = hits.map(e => e.millis).sort((a, b) => a - b);
        const errors = hits.filter(e => e.status >= 400).length;
        const p95 = times[Math.floor(times.length * 95 / 100)];
        rows.push({route, hits: hits.length, errors, p95});
    }
    return rows.sort((a, b) => b.hits - a.hits || (a.route < b.route ? -1 : 1));
}

function countVisits(entries) {
    const lastSeen = new Map();
    let visits = 0;
    for (const entry of entries) {
        if (entry.minute - (lastSeen.get(entry.ip) ?? -100) > 30) visits++;
        lastSeen.set(entry.ip, entry.minute);
    }
    return visits;
}

let visits = 0;
let hash = 0;
for (let day = 0; day < size; day++) {
    const log = Array.from({length: 400}, (_, i) => makeLine(i * 3)).join('\n');
    const entries = log.split('\n').map(parseLine).filter(e => e !== null);
    visits += countVisits(entries);
    const report = summarise(entries).map(r => `${r.route.padEnd(20)} ${r.hits} ${r.errors} ${r.p95}`);
    hash = hashText(hash, report.join('\n'));
}
console.log(`${visits} ${hash}`);
