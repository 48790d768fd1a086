#include "xml_setup.h"

#include "../vector.h"

#include <libxml/parser.h>
#include <stdlib.h>

static void *allocate(size_t size) { return jt_reallocate(NULL, size); }
static char *duplicate(const char *text) { return strcpy(allocate(strlen(text) + 1), text); }

void jt_xml_set_up(void) {
    xmlMemSetup(free, allocate, jt_reallocate, duplicate);
    xmlInitParser();
}
