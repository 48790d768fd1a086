// Numbers as XPath 1.0 writes them: with no exponent, and with the digits that tell them apart. libxml2 uses
// an exponent for large and small ones, and rounds to 15 digits.
#pragma once

#include "values/str.h"

#include <libxml/xpath.h>

xmlChar *jt_xpath_numbers_text_of(xmlXPathObjectPtr value); // The caller frees it.

// libxml2's own functions cannot be replaced. So the calls that turn a number into text get other names,
// which the context of the evaluation must then be taught.
JtStr *jt_xpath_numbers_rename_calls(JtStr *expression);
void jt_xpath_numbers_teach(xmlXPathContextPtr context);
