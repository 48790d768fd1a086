// Validates JSON orders against a schema with types, ranges and patterns, and tallies the faults.
const size = Number(process.argv[2]);
let seed = 1592;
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

const lineSchema = {type: 'object', required: ['sku', 'quantity'], properties: {
    sku: {type: 'string', pattern: '^[A-Z]{2}-[0-9]+$'},
    quantity: {type: 'number', minimum: 1, maximum: 20},
}};
const orderSchema = {type: 'object', required: ['id', 'customer', 'lines'], properties: {
    id: {type: 'number', minimum: 0},
    status: {type: 'string', enum: ['open', 'paid', 'sent']},
    customer: {type: 'object', required: ['email'], properties: {
        email: {type: 'string', pattern: '^[a-z0-9]+@[a-z.]+$'},
        vip: {type: 'boolean'},
    }},
    lines: {type: 'array', minItems: 1, items: lineSchema},
}};

function makeOrder(id) {
    const customer = {vip: pick([true, false, false, false, 'yes'])};
    if (rand(10) > 0) customer.email = `user${rand(500)}${rand(10) > 0 ? '@' : ' at '}shop.test`;
    const lines = Array.from({length: rand(6)}, () => ({
        sku: `${pick(['AB', 'CD', 'EF', 'GH', 'x'])}-${rand(900)}`,
        quantity: rand(15) === 0 ? 'two' : rand(23),
    }));
    const order = {id, customer, lines, status: pick(['open', 'paid', 'sent', 'lost'])};
    if (rand(12) === 0) order.coupon = 'SAVE';
    return order;
}

const kindOf = value => Array.isArray(value) ? 'array' : typeof value;

function validate(value, schema, path, faults) {
    const fail = (rule, detail) => faults.push({rule, message: `${path}: ${detail}`});
    if (kindOf(value) !== schema.type) return fail('type', `expected ${schema.type}, got ${kindOf(value)}`);
    if (schema.enum && !schema.enum.includes(value)) fail('enum', `${value} is not allowed`);
    if (schema.pattern && !new RegExp(schema.pattern).test(value)) fail('pattern', `bad form: ${value}`);
    if (schema.type === 'number') {
        if (value < (schema.minimum ?? value)) fail('range', `below ${schema.minimum}`);
        if (value > (schema.maximum ?? value)) fail('range', `above ${schema.maximum}`);
    } else if (schema.type === 'array') {
        if (value.length < (schema.minItems ?? 0)) fail('range', 'too few items');
        for (const [i, item] of value.entries()) validate(item, schema.items, `${path}[${i}]`, faults);
    } else if (schema.type === 'object') {
        for (const key of schema.required) {
            if (!Object.hasOwn(value, key)) fail('required', `${key} is missing`);
        }
        for (const [key, child] of Object.entries(value)) {
            if (!Object.hasOwn(schema.properties, key)) fail('unknown', `${key} is not known`);
            else validate(child, schema.properties[key], `${path}.${key}`, faults);
        }
    }
}

const tally = {type: 0, enum: 0, pattern: 0, range: 0, required: 0, unknown: 0};
let hash = 0;
for (let round = 0; round < size; round++) {
    const body = JSON.stringify(Array.from({length: 50}, (_, i) => makeOrder(i)));
    for (const order of JSON.parse(body)) {
        const faults = [];
        validate(order, orderSchema, 'order', faults);
        for (const fault of faults) tally[fault.rule]++;
        hash = hashText(hash, faults.map(f => f.message).join('\n'));
    }
}
console.log(`${Object.values(tally).join(' ')} ${hash}`);
