// Reads XML from a string.
#pragma once

#include "models/xml/xml_reader.h"

JtValue jt_xml_read_string(const char *function, JtStr *text, JtXmlExternals externals);
