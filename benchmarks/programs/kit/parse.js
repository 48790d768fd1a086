const text = require('fs').readFileSync(process.argv[2], 'utf8');
const start = performance.now();
const model = JSON.parse(text);
const seconds = (performance.now() - start) / 1000;

let characters = 0;
let widths = 0;
for (const entity of model.entities) {
    characters += entity.name.length;
    for (const field of entity.fields) {
        characters += field.description.length;
        if (field.required) widths += field.width;
    }
}
console.log(`${model.entities.length} ${characters} ${widths}\n${seconds}`);
