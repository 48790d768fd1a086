// Plays football seasons, ranks the teams with tie-breaks and keeps a rating across the seasons.
const size = Number(process.argv[2]);
let seed = 1242;
function rand(n) {
    seed = (seed * 16807) % 2147483647;
    return seed % n;
}
function hashText(start, text) {
    let h = start;
    for (let i = 0; i < text.length; i++) h = (h * 31 + text.charCodeAt(i)) % 1000000007;
    return h;
}

const teams = ['Ash', 'Bay', 'Cliff', 'Dale', 'Elm', 'Ford'].flatMap(t => [`${t} City`, `${t} Rovers`]);
const ratings = {};
for (const team of teams) ratings[team] = 1500.0;

function playSeason() {
    return teams.flatMap(home => teams.filter(away => away !== home).map(away => ({
        home,
        away,
        score: [rand(5), rand(4)],
    })));
}

function record(row, scored, conceded) {
    const result = scored > conceded ? 'W' : scored === conceded ? 'D' : 'L';
    row.points += {W: 3, D: 1, L: 0}[result];
    row.scored += scored;
    row.conceded += conceded;
    row.form.push(result);
}

function standings(matches) {
    const rows = {};
    for (const team of teams) {
        rows[team] = {team, points: 0, scored: 0, conceded: 0, form: [], rank: 0};
    }
    for (const match of matches) {
        record(rows[match.home], match.score[0], match.score[1]);
        record(rows[match.away], match.score[1], match.score[0]);
    }
    const table = Object.values(rows).sort((a, b) =>
        b.points - a.points || (b.scored - b.conceded) - (a.scored - a.conceded) || b.scored - a.scored);
    for (const [i, row] of table.entries()) {
        row.rank = i > 0 && table[i - 1].points === row.points ? table[i - 1].rank : i + 1;
    }
    return table;
}

function rate(match) {
    const expected = 0.5 + (ratings[match.home] - ratings[match.away]) / 1600;
    const margin = match.score[0] - match.score[1];
    const change = 20 * ((margin > 0 ? 1 : margin === 0 ? 0.5 : 0) - expected);
    ratings[match.home] += change;
    ratings[match.away] -= change;
}

const titles = {};
let hash = 0;
for (let season = 0; season < size; season++) {
    const matches = playSeason();
    for (const match of matches) rate(match);
    const table = standings(matches);
    titles[table[0].team] = (titles[table[0].team] ?? 0) + 1;
    const lines = table.map(r => `${r.rank}. ${r.team.padEnd(14)}${r.points} ${r.form.slice(-5).join('')}`);
    hash = hashText(hash, lines.join('\n'));
}
console.log(`${Math.max(...Object.values(titles))} ${Math.floor(ratings[teams[0]])} ${hash}`);
