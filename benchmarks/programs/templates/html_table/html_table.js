const {printChecksum} = require('../checksum.js');

function table(rows) {
    let out = '<table>\n';
    for (const values of rows) {
        out += '  <tr>\n';
        for (const value of values) out += `    <td>${value}</td>\n`;
        out += '  </tr>\n';
    }
    return out + '</table>\n';
}

const rows = [];
for (let y = 0; y < 100; ++y) {
    const values = [];
    for (let x = 0; x < 100; ++x) values.push(x * y);
    rows.push(values);
}

printChecksum(parseInt(process.argv[2]), round => {
    rows[round % 100][round % 97] = round;
    return table(rows);
});
