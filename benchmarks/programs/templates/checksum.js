// The checksum of checksum.jtp. Reading characters also makes V8 flatten each rendering, as output would.
const ALPHABET = ' <>/td0123456789abcefghijklmnopqrsuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ(){};.="@_';

exports.printChecksum = function (rounds, render) {
    let total = 0;
    let hash = 0;
    for (let round = 0; round < rounds; ++round) {
        const text = render(round);
        const step = round === rounds - 1 ? 1 : 20011;
        total += text.length;
        for (let i = 0; i < text.length; i += step) {
            hash = (hash * 31 + ALPHABET.indexOf(text.charAt(i)) + 1) % 1000003;
        }
    }
    console.log(`${total} ${hash}`);
};
