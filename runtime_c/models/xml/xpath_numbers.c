#include "models/xml/xpath_numbers.h"

#include "values/ascii.h"
#include "values/builder.h"
#include "values/number.h"

#include <libxml/xpathInternals.h>
#include <limits.h>
#include <math.h>

#define PREFIX "jtcc-"

enum { LONGEST_NUMBER = 400 };

static const struct {
    const char *name;
    xmlXPathFunction call;
    int text_count; // How many of its first arguments are text.
} functions[] = {
    {"string", xmlXPathStringFunction, 1},
    {"concat", xmlXPathConcatFunction, INT_MAX},
    {"starts-with", xmlXPathStartsWithFunction, 2},
    {"contains", xmlXPathContainsFunction, 2},
    {"substring-before", xmlXPathSubstringBeforeFunction, 2},
    {"substring-after", xmlXPathSubstringAfterFunction, 2},
    {"substring", xmlXPathSubstringFunction, 1},
    {"string-length", xmlXPathStringLengthFunction, 1},
    {"normalize-space", xmlXPathNormalizeFunction, 1},
    {"translate", xmlXPathTranslateFunction, 3},
};

xmlChar *jt_xpath_numbers_text_of(xmlXPathObjectPtr value) {
    if (value->type != XPATH_NUMBER || !isfinite(value->floatval) || value->floatval == 0)
        return xmlXPathCastToString(value);
    JtDecimal decimal = jt_number_shortest(fabs(value->floatval));
    for (; decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.exponent++;
    char digits[JT_NUMBER_TEXT_LIMIT], text[LONGEST_NUMBER], *out = text;
    int count = jt_number_write_int(digits, decimal.digits) - digits, whole = count + decimal.exponent;
    if (value->floatval < 0)
        *out++ = '-';
    for (int i = whole > 0 ? 0 : whole - 1; i < count || i < whole; i++) {
        if (i == whole)
            *out++ = '.';
        *out++ = i >= 0 && i < count ? digits[i] : '0';
    }
    return xmlStrndup(BAD_CAST text, out - text);
}

static int index_of(const char *name, size_t size) {
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
        if (strlen(functions[i].name) == size && memcmp(functions[i].name, name, size) == 0)
            return i;
    return -1;
}

static bool starts_name(char byte) { return jt_ascii_is_letter(byte) || byte == '_' || byte & 0x80; }
static bool continues_name(char byte) { return starts_name(byte) || (byte && strchr("0123456789-.:", byte)); }

JtStr *jt_xpath_numbers_rename_calls(JtStr *expression) {
    JtBuilder out;
    jt_builder_start(&out, expression->size + 32);
    for (const char *at = expression->bytes, *end = at + expression->size, *next; at < end; at = next) {
        next = at + 1;
        if (*at == '"' || *at == '\'') {
            const char *closing = memchr(next, *at, end - next);
            next = closing ? closing + 1 : end;
        } else if (starts_name(*at)) {
            while (next < end && continues_name(*next))
                next++;
            const char *after = next;
            while (after < end && (uint8_t)*after <= ' ')
                after++;
            if (after < end && *after == '(' && index_of(at, next - at) >= 0)
                jt_builder_c_text(&out, PREFIX);
        }
        jt_builder_bytes(&out, at, next - at);
    }
    return jt_builder_finish(&out);
}

static int index_of_renamed(const xmlChar *name) {
    const char *text = (const char *)name;
    size_t size = strlen(PREFIX);
    return strncmp(text, PREFIX, size) == 0 ? index_of(text + size, strlen(text + size)) : -1;
}

static void call_with_texts(xmlXPathParserContextPtr parser, int count) {
    int index = index_of_renamed(parser->context->function);
    for (int i = 0; count <= parser->valueNr && i < count && i < functions[index].text_count; i++) {
        xmlXPathObjectPtr argument = parser->valueTab[parser->valueNr - count + i];
        if (argument->type == XPATH_NUMBER) {
            argument->stringval = jt_xpath_numbers_text_of(argument);
            argument->type = XPATH_STRING;
        }
    }
    functions[index].call(parser, count);
}

static xmlXPathFunction look_up(void *unused, const xmlChar *name, const xmlChar *uri) {
    return (void)unused, !uri && index_of_renamed(name) >= 0 ? call_with_texts : NULL;
}

void jt_xpath_numbers_teach(xmlXPathContextPtr context) {
    xmlXPathRegisterFuncLookup(context, look_up, NULL);
}
