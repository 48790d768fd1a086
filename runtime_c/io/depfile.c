#include "io/depfile.h"

#include "memory/vector.h"
#include "os/path.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

typedef JT_VECTOR(char) Text;

static Text rule, empty_rules; // A prerequisite with an empty rule may be deleted without stopping make.
static const char *depfile;
static unsigned link_count;
static bool lists_absolute_names;

static void append(Text *text, const char *bytes) {
    for (; *bytes; bytes++)
        jt_vector_push(*text, *bytes);
}

static void append_name(Text *text, const char *name) {
    for (; *name; name++) {
        if (strchr(" #:$", *name))
            jt_vector_push(*text, *name == '$' ? '$' : '\\');
        jt_vector_push(*text, *name);
    }
}

// Whether make would take the name for a directive, a special target, a library or a home folder.
static bool is_reserved(const char *name) {
    static const char *const words[] = {"define", "undefine", "export", "unexport", "override", "private"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strcmp(name, words[i]) == 0)
            return true;
    while (name[0] == '.' && name[1] == '/')
        name += 1 + strspn(name + 1, "/");
    return *name == '~' || strncmp(name, "-l", 2) == 0 ||
           (*name == '.' && name[1] && strspn(name + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == strlen(name + 1));
}

static bool make_can_read(const char *name) {
    for (const char *at = name; *at; at++)
        if ((uint8_t)*at < ' ' || strchr(";=|%\\", *at))
            return false;
    char last = name[strlen(name) - 1];
    return !strchr(" &", last) && !(last == ')' && strchr(name, '(')) && !is_reserved(name);
}

static bool all_can_read(const char *name) {
    return make_can_read(name) && !strpbrk(name, "\"&'()*:<>?[]^`\x7F");
}

static bool name_link(char link[JT_PATH_LIMIT], unsigned number) {
    return snprintf(link, JT_PATH_LIMIT, "%s.links/%u", depfile, number) < JT_PATH_LIMIT;
}

static int make_absolute(const char *name, char path[2 * JT_PATH_LIMIT]) {
    *path = '\0';
    if (*name != '/' && !jt_path_current_folder(path))
        return errno;
    size_t size = strlen(path);
    snprintf(path + size, JT_PATH_LIMIT, "%s%s", size ? "/" : "", name);
    return 0;
}

static int point(char *link, const char *name) {
    char target[2 * JT_PATH_LIMIT], old[JT_PATH_LIMIT];
    int error = make_absolute(name, target);
    if (error)
        return error;
    size_t size = strlen(target);
    ptrdiff_t old_size = jt_path_read_link(link, old, sizeof old);
    if (old_size == (ptrdiff_t)size && memcmp(old, target, size) == 0)
        return 0;
    if (old_size >= 0)
        jt_path_delete_file(link);
    else
        jt_path_make_folders_for(link);
    return jt_path_make_link(link, target) ? 0 : errno;
}

const char *jt_depfile_start(const char *path, const char *target) {
    depfile = path;
    // CMake gives an absolute stamp, and looks for a relative name in its own folder, wherever the program
    // ran.
    lists_absolute_names = *target == '/' && strcmp(target, path) != 0;
    if (!make_can_read(target))
        return "make would misread the name of its target; choose a plainer one";
    append_name(&rule, target);
    append(&rule, ":");
    return NULL;
}

const char *jt_depfile_add(const char *name, bool needs_link) {
    char link[JT_PATH_LIMIT], absolute[2 * JT_PATH_LIMIT];
    if (lists_absolute_names && make_absolute(name, absolute) == 0)
        name = absolute;
    if (needs_link || !all_can_read(name)) {
        if (!name_link(link, link_count++))
            return strerror(ENAMETOOLONG);
        if (!make_can_read(link))
            return "make would misread its name; choose a plainer one";
        int error = point(link, name);
        if (error)
            return strerror(error);
        name = link;
    }
    append(&rule, " ");
    append_name(&rule, name);
    append_name(&empty_rules, name);
    append(&empty_rules, ":\n");
    return NULL;
}

static void remove_spare_links(void) {
    char link[JT_PATH_LIMIT], byte;
    unsigned number = link_count;
    while (name_link(link, number) && jt_path_read_link(link, &byte, 1) > 0 && jt_path_delete_file(link))
        number++;
    if (number && !link_count) {
        *strrchr(link, '/') = '\0';
        jt_path_delete_folder(link);
    }
}

const char *jt_depfile_finish(size_t *size) {
    remove_spare_links();
    append(&rule, "\n");
    jt_vector_push(empty_rules, '\0');
    append(&rule, empty_rules.items);
    *size = rule.count;
    return rule.items;
}
