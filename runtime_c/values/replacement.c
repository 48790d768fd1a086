#include "values/replacement.h"

#include "values/text.h"
#include "values/warning.h"

JtValue jt_replacement_text(JtValue value, JtStr *placeholder) {
    const char *hint = value.tag == JT_VOID
                           ? "give it a fallback with `??`, or leave the line out with `when`"
                       : value.tag == JT_MAP      ? "name one of its members"
                       : value.tag == JT_FUNCTION ? "call it"
                                                  : NULL;
    if (hint)
        jt_warn("odd-replacement", hint, "`%v` is replaced by %s%t", jt_string(placeholder),
                value.tag == JT_VOID ? "" : "a ", value);
    return jt_text_freeze(value);
}
