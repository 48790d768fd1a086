// Parses URLs and nested query strings, and sends them through routes and middleware closures.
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

function makeRoute(path) {
    const names = path.split('/').filter(p => p.startsWith(':')).map(p => p.slice(1));
    const pattern = new RegExp('^' + path.replace(/:\w+/g, '([^/]+)') + '$');
    return {path, names, pattern};
}
const kinds = ['users', 'posts', 'teams', 'files', 'orders'];
const routes = kinds.flatMap(k => [`/${k}`, `/${k}/:id`, `/${k}/:id/notes/:note`]).map(makeRoute);
const decode = s => s.replaceAll('+', ' ')
    .replace(/%([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
function parseQuery(text) {
    const query = {};
    for (const pair of text.split('&')) {
        const sides = pair.split('=');
        const keys = sides[0].replaceAll(']', '').split('[');
        let node = query;
        while (keys.length > 1) {
            const key = keys.shift();
            node[key] ??= {};
            node = node[key];
        }
        node[keys[0]] = decode(sides[1]);
    }
    return query;
}
function dispatch(request) {
    for (const route of routes) {
        const match = request.path.match(route.pattern);
        if (!match) continue;
        const params = {};
        route.names.forEach((name, i) => { params[name] = match[i + 1]; });
        return {status: 200, body: JSON.stringify({route: route.path, params, query: request.query})};
    }
    throw {status: 404, body: `no ${request.path}`};
}
const middleware = [
    (request, next) => { try { return next(request); } catch (error) { return error; } },
    (request, next) => request.query?.filter?.role === 'root' ? {status: 403, body: 'no'} : next(request),
    (request, next) => next({...request, path: request.path.toLowerCase()}),
];
const run =
    (request, i) => i === middleware.length ? dispatch(request) : middleware[i](request, r => run(r, i + 1));

let total = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const tail = pick(['', `/${rand(999)}`, `/${rand(99)}/Notes/n${rand(9)}`, '/x/y']);
    const role = pick(['root', 'dev', 'guest', 'a%26b']);
    const url =
        `/${pick(kinds)}${tail}?q=caf%E9+no${rand(99)}&filter[role]=${role}&filter[age][min]=${rand(60)}`;
    const parts = url.split('?');
    const response = run({path: parts[0], query: parseQuery(parts[1])}, 0);
    total += response.status + response.body.length;
    if (round % 8 === 0) hash = hashText(hash, response.body);
}
console.log(`${total} ${hash}`);
