#include "io/difference.h"

#include "io/shown_text.h"
#include "memory/vector.h"
#include "os/process.h"

#include <stdlib.h>

// Only WINDOW lines of each side, from the first difference on, are aligned.
enum { WINDOW = 500, CONTEXT = 3, MOST_SHOWN = 40, WIDEST = 200 };

typedef struct {
    const char *starts[WINDOW + 1], *end;
    int count;
} Side;

typedef struct {
    char mark;
    int old, new; // The lines that each side has come to.
} Step;

typedef struct {
    Side old, new;
    int64_t lines_before;
    size_t column; // Long lines are shown from here, so that the first difference is in view.
    Step steps[2 * WINDOW + 1];
    int step_count;
    uint16_t common[WINDOW + 1][WINDOW + 1]; // How many lines the two rests can share.
} Comparison;

static char next_byte(const char **at, const char *end) {
    char byte = *(*at)++;
    if (byte == '\r' && *at < end && **at == '\n')
        ++*at;
    return byte == '\r' ? '\n' : byte;
}

static bool differ_only_in_line_ends(JtStr *old, JtStr *new) {
    const char *a = old->bytes, *a_end = a + old->size, *b = new->bytes, *b_end = b + new->size;
    while (a < a_end && b < b_end)
        if (next_byte(&a, a_end) != next_byte(&b, b_end))
            return false;
    return a == a_end && b == b_end;
}

static void split(Side *side, JtStr *text, size_t offset) {
    const char *at = side->starts[0] = text->bytes + offset;
    side->end = text->bytes + text->size;
    for (side->count = 0; side->count < WINDOW && at < side->end; side->starts[++side->count] = at) {
        const char *line_end = memchr(at, '\n', side->end - at);
        at = line_end ? line_end + 1 : side->end;
    }
}

static size_t start_of_line(JtStr *text, size_t offset) {
    const char *line_end = memrchr(text->bytes, '\n', offset);
    return line_end ? line_end + 1 - text->bytes : 0;
}

static void open_windows(Comparison *both, JtStr *old, JtStr *new) {
    size_t same = 0;
    both->lines_before = 0;
    for (; same < old->size && same < new->size && old->bytes[same] == new->bytes[same]; same++)
        both->lines_before += old->bytes[same] == '\n';
    size_t start = start_of_line(old, same);
    both->column = same - start > WIDEST / 2 ? same - start - WIDEST / 2 : 0;
    for (int i = 0; i < CONTEXT && start; i++, both->lines_before--)
        start = start_of_line(old, start - 1);
    split(&both->old, old, start);
    split(&both->new, new, start);
}

static bool is_same(const Comparison *both, int old, int new) {
    const char *const *a = both->old.starts + old, *const *b = both->new.starts + new;
    return a[1] - a[0] == b[1] - b[0] && memcmp(*a, *b, a[1] - a[0]) == 0;
}

static bool is_cut_at(const Side *side, int line) {
    return line == side->count && side->starts[line] < side->end;
}

static void align(Comparison *both) {
    int old_count = both->old.count, new_count = both->new.count;
    for (int old = old_count; old >= 0; old--)
        for (int new = new_count; new >= 0; new --) {
            uint16_t *cell = &both->common[old][new];
            if (old == old_count || new == new_count)
                *cell = 0;
            else if (is_same(both, old, new))
                *cell = both->common[old + 1][new + 1] + 1;
            else
                *cell = cell[1] > both->common[old + 1][new] ? cell[1] : both->common[old + 1][new];
        }
    int old = 0, new = 0;
    for (both->step_count = 0;; both->step_count++) {
        Step *step = &both->steps[both->step_count];
        *step = (Step){' ', old, new};
        if ((old == old_count && new == new_count) || is_cut_at(&both->old, old) ||
            is_cut_at(&both->new, new))
            return;
        if (old < old_count && new < new_count && is_same(both, old, new))
            old++, new ++;
        else if (new == new_count ||
                 (old < old_count && both->common[old + 1][new] >= both->common[old][new + 1]))
            step->mark = '-', old++;
        else
            step->mark = '+', new ++;
    }
}

static void append_line(JtBuilder *out, const Comparison *both, Step step) {
    const char *const *line = step.mark == '+' ? both->new.starts + step.new : both->old.starts + step.old;
    bool is_ended = line[1][-1] == '\n';
    const char *from = line[0], *end = line[1] - is_ended;
    jt_builder_bytes(out, &step.mark, 1);
    if (end - from > WIDEST && both->column && (size_t)(end - from) > both->column) {
        from += both->column;
        jt_builder_c_text(out, "...");
    }
    const char *to = end - from > WIDEST ? from + WIDEST : end;
    jt_shown_text_append(out, from, to - from);
    jt_builder_c_text(out, to < end ? "...\n" : "\n");
    if (!is_ended)
        jt_builder_c_text(out, "\\ No newline at end of file\n");
}

static void append_range(JtBuilder *out, const char *sign, int64_t lines_before, int count) {
    jt_builder_c_text(out, sign);
    jt_builder_int(out, lines_before + (count > 0));
    jt_builder_c_text(out, ",");
    jt_builder_int(out, count);
}

static void append_hunk(JtBuilder *out, const Comparison *both, int from, int to) {
    Step first = both->steps[from], after = both->steps[to];
    append_range(out, "@@ -", both->lines_before + first.old, after.old - first.old);
    append_range(out, " +", both->lines_before + first.new, after.new - first.new);
    jt_builder_c_text(out, " @@\n");
    while (from < to)
        append_line(out, both, both->steps[from++]);
}

static bool is_near_a_change(const Comparison *both, int step) {
    for (int other = step - CONTEXT; other <= step + CONTEXT; other++)
        if (other >= 0 && other < both->step_count && both->steps[other].mark != ' ')
            return true;
    return false;
}

static void append_hunks(JtBuilder *out, const Comparison *both) {
    int step = 0;
    for (int room = MOST_SHOWN; room && step < both->step_count;) {
        int from = step;
        for (; room && step < both->step_count && is_near_a_change(both, step); step++)
            room--;
        if (step > from)
            append_hunk(out, both, from, step);
        else
            step++;
    }
    const char *old = both->old.starts[both->steps[step].old], *new = both->new.starts[both->steps[step].new];
    if (both->old.end - old != both->new.end - new || memcmp(old, new, both->old.end - old) != 0)
        jt_builder_c_text(out, "(more differences follow)\n");
}

static void append_diff(JtBuilder *out, const char *path, JtStr *old, JtStr *new) {
    path = jt_shown_text(path);
    for (const char **part = (const char *[]){"--- ", path, "\n+++ ", path, "\n", NULL}; *part; part++)
        jt_builder_c_text(out, *part);
    Comparison *both = jt_reallocate(NULL, sizeof *both);
    open_windows(both, old, new);
    align(both);
    append_hunks(out, both);
    free(both);
}

void jt_difference_report(const char *path, JtStr *old, JtStr *new) {
    JtStr *volatile alive[] = {old, new}; // The comparison points into them from outside the collected heap.
    JtBuilder out;
    jt_builder_start(&out, 1024);
    if (memchr(old->bytes, 0, old->size) || memchr(new->bytes, 0, new->size))
        jt_builder_c_text(&out, "(binary contents differ)\n");
    else if (differ_only_in_line_ends(old, new))
        jt_builder_c_text(&out, "(only line ends differ; the option `newline: 'keep'` follows the file's)\n");
    else
        append_diff(&out, path, old, new);
    jt_process_report(out.buffer->bytes, jt_builder_size(&out));
    (void)alive[0], (void)alive[1];
}
