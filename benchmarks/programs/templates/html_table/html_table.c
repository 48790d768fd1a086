#include "../checksum.h"

enum { SIDE = 100 };

static int64_t rows[SIDE][SIDE];

static void render(Buffer *out, int64_t round) {
    rows[round % 100][round % 97] = round;
    append(out, "<table>\n");
    for (int64_t y = 0; y < SIDE; ++y) {
        append(out, "  <tr>\n");
        for (int64_t x = 0; x < SIDE; ++x) {
            append(out, "    <td>");
            append_integer(out, rows[y][x]);
            append(out, "</td>\n");
        }
        append(out, "  </tr>\n");
    }
    append(out, "</table>\n");
}

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;
    for (int64_t y = 0; y < SIDE; ++y) {
        for (int64_t x = 0; x < SIDE; ++x)
            rows[y][x] = x * y;
    }
    print_checksum(atoll(argv[1]), render);
}
