function isDigit(c) {
    return c >= '0' && c <= '9';
}

function isLetter(c) {
    return (c >= 'a' && c <= 'z') || c === '_';
}

function wordKind(word) {
    switch (word) {
        case 'if':
        case 'else':
        case 'return':
            return 'keyword';
        default:
            return isDigit(word.charAt(0)) ? 'number' : 'name';
    }
}

function scan(source) {
    const tokens = [];
    let position = 0;
    while (position < source.length) {
        let c = source.charAt(position++);
        switch (c) {
            case ' ':
            case '\n':
                break;
            case '(':
            case ')':
            case ';':
                tokens.push({kind: 'punctuation', text: c});
                break;
            case '+':
            case '*':
            case '<':
            case '=':
                tokens.push({kind: 'operator', text: c});
                break;
            case '"': {
                let text = '';
                c = source.charAt(position++);
                while (c !== '"') {
                    text += c;
                    c = source.charAt(position++);
                }
                tokens.push({kind: 'string', text});
                break;
            }
            default: {
                let text = c;
                c = source.charAt(position);
                while (isLetter(c) || isDigit(c)) {
                    text += c;
                    c = source.charAt(++position);
                }
                tokens.push({kind: wordKind(text), text});
            }
        }
    }
    return tokens;
}

let source = '';
for (let i = 0; i < 100; ++i) {
    source += `if (count_${i} < ${i * 37}) total = total + price * ${i};\n`;
    source += `else return report("item ${i} is out of stock");\n`;
}

const rounds = parseInt(process.argv[2]);
let hash = 0;
for (let round = 0; round < rounds; ++round) {
    for (const token of scan(source)) {
        hash = (hash * 31 + token.kind.length * 7 + token.text.length) % 1000003;
    }
}
console.log(`${hash}`);
