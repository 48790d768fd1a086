const {printChecksum} = require('../checksum.js');

function sqlType(column) {
    if (column.kind === 'text') return `VARCHAR(${column.width})`;
    return column.kind === 'date' ? 'DATE' : 'INTEGER';
}

// Each part takes its margin, which is faster than indenting its text afterwards.
function definition(column, margin) {
    const line = `${column.name} ${sqlType(column)}`;
    return column.required ? `${line}\n${margin}    NOT NULL` : line;
}

function table(entity, margin) {
    const inner = margin + '    ';
    let out = `${margin}CREATE TABLE ${entity.name} (`;
    let separator = '\n';
    for (const column of entity.columns) {
        out += separator + inner + definition(column, inner);
        separator = ',\n';
    }
    out += `\n${margin});\n`;
    for (const {name, indexed} of entity.columns) {
        if (indexed) out += `${margin}CREATE INDEX ix_${entity.name}_${name} ON ${entity.name}(${name});\n`;
    }
    return out;
}

function schema(version, entities) {
    let out = `CREATE SCHEMA shop_${version}\n`;
    for (const entity of entities) out += table(entity, '    ');
    return out;
}

const kinds = ['integer', 'text', 'date'];
const entities = [];
for (let i = 0; i < 100; ++i) {
    const columns = [];
    for (let j = 0; j < 12; ++j) {
        columns.push({
            name: `column_${j}`, kind: kinds[(i + j) % 3], width: 10 * j, required: j % 2 === 0, indexed: j % 4 === 0,
        });
    }
    entities.push({name: `table_${i}`, columns});
}

printChecksum(parseInt(process.argv[2]), round => {
    entities[round % 100].columns[round % 12].width = round;
    return schema(round, entities);
});
