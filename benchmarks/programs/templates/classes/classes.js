const {printChecksum} = require('../checksum.js');

function firstUpper(text) {
    return text.charAt(0).toUpperCase() + text.slice(1);
}

function classes(entities) {
    let out = '';
    for (const entity of entities) {
        out += `@Table(name = "${entity.table}")
public class ${entity.name} {
    static final long serialVersionUID = ${entity.version};
`;
        for (const {type, name} of entity.fields) out += `    private ${type} ${name};\n`;
        for (const {type, name, required} of entity.fields) {
            const property = firstUpper(name);
            out += `
    public ${type} get${property}() {
        return ${name};
    }

    public void set${property}(${type} ${name}) {
`;
            if (required) out += `        Objects.requireNonNull(${name});\n`;
            out += `        this.${name} = ${name};\n    }\n`;
        }
        out += '}\n';
    }
    return out;
}

const nouns = ['customer', 'order', 'invoice', 'product', 'address', 'payment', 'shipment'];
const types = ['String', 'Long', 'BigDecimal', 'LocalDate', 'Boolean'];
const entities = [];
for (let i = 0; i < 300; ++i) {
    const fields = [];
    for (let j = 0; j < 3 + i % 8; ++j) {
        fields.push({name: nouns[(i + j) % 7] + j, type: types[(i + 2 * j) % 5], required: (i + j) % 3 === 0});
    }
    const noun = nouns[i % 7];
    entities.push({name: firstUpper(noun) + i, table: `${noun}_${i}`, version: 1, fields});
}

printChecksum(parseInt(process.argv[2]), round => {
    entities[round % 300].version = round;
    return classes(entities);
});
