// Tata's documents and nodes. A node's first part is its document, which keeps that alive.
#pragma once

#include "models/xml/xml_tree.h"
#include "tata/tata.h"

// libxml2's trees take several times the size of their text.
enum { JT_XML_BYTES_PER_BYTE = 12, JT_XML_SMALLEST_BYTES = 4096 };

// Reads and parses a source, or throws. The caller owns the result.
xmlDocPtr jt_xml_tata_parse(JtValue source, size_t *size);

JtValue jt_xml_tata_own(xmlDocPtr document, size_t size);

// A document or a node, whose resource is the xmlNode. Keep it alive while that is in use.
JtHandle *jt_xml_tata_node(JtValue value);
