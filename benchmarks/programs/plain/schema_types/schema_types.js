// Generates TypeScript interfaces from JSON schemas, with nested objects as types of their own.
const size = Number(process.argv[2]);
let seed = 1285;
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

const nouns = ['order', 'user', 'line', 'price', 'address', 'note', 'item', 'status'];
const makeName = () => `${pick(nouns)}_${pick(nouns)}`;
function makeSchema(depth) {
    const roll = rand(depth > 0 ? 7 : 4);
    if (roll < 3) return {type: pick(['string', 'integer', 'boolean'])};
    if (roll === 3) return {type: 'string', enum: nouns.slice(rand(3), 4 + rand(3))};
    return roll === 4 ? {type: 'array', items: makeSchema(depth - 1)} : makeObject(depth - 1);
}
function makeObject(depth) {
    const properties = {};
    for (let left = 3 + rand(5); left > 0; left--) properties[makeName()] = makeSchema(depth);
    const required = Object.keys(properties).filter(() => rand(2) === 0);
    const schema = {type: 'object', properties, required};
    if (rand(2) === 0) schema.description = `Holds the ${pick(nouns)}.`;
    return schema;
}

const camel = name => name.replace(/_(\w)/g, (_, c) => c.toUpperCase());
const pascal = name => camel(`_${name}`);
function declaration(type) {
    const doc = type.doc ? `/** ${type.doc} */\n` : '';
    const fields = type.fields.map(f => `    ${camel(f.name)}${f.required ? '' : '?'}: ${f.type};\n`);
    return `${doc}export interface ${pascal(type.name)} {\n${fields.join('')}}\n`;
}

function typeFor(schema, name, found) {
    if (schema.enum) return schema.enum.map(value => `'${value}'`).join(' | ');
    if (schema.type === 'array') return `Array<${typeFor(schema.items, `${name}_entry`, found)}>`;
    if (schema.type !== 'object') return schema.type === 'integer' ? 'number' : schema.type;
    const fields = Object.entries(schema.properties).map(([key, child]) => ({
        name: key,
        type: typeFor(child, `${name}_${key}`, found),
        required: schema.required.includes(key),
    }));
    found.push({name, fields, doc: schema.description});
    return pascal(name);
}

let types = 0;
let hash = 0;
for (let round = 0; round < size; round++) {
    const text = JSON.stringify(makeObject(3));
    const found = [];
    typeFor(JSON.parse(text), makeName(), found);
    types += found.length;
    hash = hashText(hash, found.map(declaration).join('\n'));
}
console.log(`${types} ${hash}`);
