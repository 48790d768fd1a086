// Inlines the $ref pointers of an API description, marking cycles and collecting broken references.
const size = Number(process.argv[2]);
let seed = 1295;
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

const fields = ['id', 'name', 'owner', 'parent', 'items', 'created', 'total'];
const makeRef = () => ({'$ref': `#/components/schemas/Model${rand(21)}`});
function makeProperty() {
    const roll = rand(10);
    if (roll === 0) return makeRef();
    if (roll === 1) return {type: 'array', items: makeRef()};
    return roll < 6 ? {type: 'string', maxLength: 10 + rand(90)} : {type: 'integer', nullable: rand(2) === 0};
}
function makeApi() {
    const api = {paths: {}, components: {schemas: {}}};
    for (let i = 0; i < 20; i++) {
        const properties = {};
        for (let j = 0; j < 4; j++) properties[pick(fields)] = makeProperty();
        api.components.schemas[`Model${i}`] = {type: 'object', properties};
        api.paths[`/things${i}`] = {get: {tags: ['things', pick(fields)], responses: {ok: makeRef()}}};
    }
    return api;
}

function follow(root, pointer) {
    return pointer.split('/').slice(1).reduce((node, step) => node?.[step], root);
}

function resolve(node, context, trail) {
    if (Array.isArray(node)) return node.map(child => resolve(child, context, trail));
    if (typeof node !== 'object') return node;
    const pointer = node.$ref;
    if (pointer !== undefined) {
        if (trail.includes(pointer)) {
            context.cycles++;
            return {circular: pointer.split('/').at(-1)};
        }
        const target = follow(context.root, pointer);
        if (target !== undefined) return resolve(target, context, [...trail, pointer]);
        context.broken.add(pointer);
        return {};
    }
    const copy = {};
    for (const [key, value] of Object.entries(node)) copy[key] = resolve(value, context, trail);
    return copy;
}

let cycles = 0;
let broken = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const context = {root: JSON.parse(JSON.stringify(makeApi())), cycles: 0, broken: new Set()};
    const paths = resolve(context.root.paths, context, []);
    cycles += context.cycles;
    broken += context.broken.size;
    hash = hashText(hash, JSON.stringify(paths));
}
console.log(`${cycles} ${broken} ${hash}`);
